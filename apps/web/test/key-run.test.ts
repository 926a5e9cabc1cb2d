import { expect, it } from 'vitest';
import { KeyRun } from '../src/keyboard/key-run.js';

const PLAIN = {
  code: '',
  ctrlKey: false,
  altKey: false,
  shiftKey: false,
  metaKey: false,
  repeat: false,
  isComposing: false,
};

/** A number is a pause in ms before the next key; other keys are `gap` apart. Returns the scans and echoes. */
function play(gap, ...steps) {
  const run = new KeyRun();
  let timeStamp = 1000;
  return steps
    .flatMap((step) =>
      typeof step === 'string'
        ? step.split('').map((key) => ({ key: { '\n': 'Enter', '\t': 'Tab' }[key] ?? key }))
        : step,
    )
    .flatMap((step) => {
      timeStamp += typeof step === 'number' ? step - gap : gap;
      if (typeof step === 'number') return [];
      const role = run.down({ ...PLAIN, ...step, timeStamp });
      return role.is === 'scan' ? [role.text] : role.is === 'echo' ? ['(echo)'] : [];
    });
}

it('takes a fast run that ends in Enter or Tab as a scan', () => {
  expect(play(5, 'SN 001\n')).toEqual(['SN 001']);
  expect(play(45, 'A-1\t')).toEqual(['A-1']);
  expect(play(5, 'SN1\n\n', 300, '\n')).toEqual(['SN1', '(echo)']);
  expect(play(5, 'SN1', { key: 'j', code: 'KeyJ', ctrlKey: true })).toEqual(['SN1']);
});

it('keeps the whole of a scan that stalls, and nothing that came before it', () => {
  expect(play(5, 'S', 150, 'N00123\n')).toEqual(['SN00123']);
  expect(play(5, '3', 120, '.', 120, '5', 400, 'SN1\n')).toEqual(['SN1']);
  expect(play(5, ' SN1\n')).toEqual(['SN1']);
});

it('takes no person for a scanner', () => {
  expect(play(70, '1200\n')).toEqual([]);
  expect(play(20, '12\n')).toEqual([]);
  expect(play(20, '120', 300, '\n')).toEqual([]);
  expect(play(30, '0', ...Array.from({ length: 9 }, () => ({ key: '0', repeat: true })), '\n')).toEqual([]);
  expect(play(20, 'ab', { key: 'v', code: 'KeyV', ctrlKey: true }, '\n')).toEqual([]);
});

it('reads separators, and keys that an input method hides', () => {
  expect(play(5, 'Q1', { key: 'Control' }, { key: ']', ctrlKey: true }, 'S2\n')).toEqual(['Q1\x1dS2']);
  const hidden = (code, shiftKey = false) => ({ key: 'Process', code, shiftKey });
  const keys = [hidden('ShiftLeft', true), hidden('KeyS', true), hidden('KeyN'), hidden('Minus'), hidden('Digit7')];
  expect(play(5, ...keys, hidden('Enter'))).toEqual(['Sn-7']);
});
