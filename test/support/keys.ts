import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';

const ENDS = {
  '\n': { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13, text: '\r' },
  '\t': { key: 'Tab', code: 'Tab', windowsVirtualKeyCode: 9 },
  ' ': { key: ' ', code: 'Space', windowsVirtualKeyCode: 32, text: ' ' },
};

/** Long enough for the page to take the next key as a new act. */
export const pause = () => sleep(250);

/** At a person's pace. Playwright's own pace is a scanner's. */
export async function type(page: Page, text: string) {
  await pause();
  await page.keyboard.type(text, { delay: 80 });
}

function strokeOf(character: string, inputMethod: boolean) {
  const code = /\d/.test(character)
    ? `Digit${character}`
    : character === '-'
      ? 'Minus'
      : `Key${character.toUpperCase()}`;
  const stroke = ENDS[character] ?? {
    key: character,
    code,
    text: character,
    modifiers: /[A-Z]/.test(character) ? 8 : 0,
  };
  return inputMethod ? { ...stroke, key: 'Process', windowsVirtualKeyCode: 229, text: undefined } : stroke;
}

/**
 * A simulated wedge scanner. Its keys carry their own times and wait for no answer, as a device's do, so a busy machine
 * does not slow it down. With `inputMethod` they are composed as under a Chinese input method.
 */
export async function scan(page: Page, text: string, { inputMethod = false } = {}) {
  const session = await page.context().newCDPSession(page);
  await pause();
  const start = Date.now();
  const sent = text.split('').flatMap((character, index) => {
    const stroke = { ...strokeOf(character, inputMethod), timestamp: (start + index) / 1000 };
    const composed = text.slice(0, index + 1);
    const caret = { selectionStart: index + 1, selectionEnd: index + 1 };
    return [
      session.send('Input.dispatchKeyEvent', { ...stroke, type: stroke.text ? 'keyDown' : 'rawKeyDown' }),
      inputMethod && character !== '\n' && session.send('Input.imeSetComposition', { text: composed, ...caret }),
      session.send('Input.dispatchKeyEvent', { ...stroke, type: 'keyUp', text: undefined }),
    ];
  });
  await Promise.all(sent.filter((call) => call !== false));
  await session.detach();
  await pause();
}
