import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDecimal, readNumber, withoutUnit } from '../src/kit/read-number.js';

it.each([
  ['1,2', 1.2],
  [' 3. ', 3],
  [',5', 0.5],
  ['0,125', 0.125],
  ['1.200', 1.2],
  ['1200,500', 1200.5],
  ['１２．５', 12.5],
  ['３。５', 3.5],
  ['−２０', -20],
  ['1 200', 1200],
  ['1\u202f200,5', 1200.5],
  ['1,200.5', 1200.5],
  ['1.200,5', 1200.5],
  ['1,200,000', 1_200_000],
])('reads %s as %d', (text, value) => expect(parseDecimal(text)).toBe(value));

it.each([
  ['1,200', {}],
  ['１，２００', {}],
  ['1.200', { whole: true }],
  ['1.200', { unit: 'lx' }],
  ['1.200', { unit: 'cd/m²' }],
])('asks about %s in a field of %o', (text, kind) =>
  expect(readNumber(text, kind)).toEqual({ is: 'ambiguous', thousands: 1200, decimal: 1.2 }),
);

it.each(['1 2', '1,2,3', '1,200,5', '10²', '½', '-', '0x10', '12E3', '3-5', '3 mm', 'Infinity', '9007199254740993'])(
  'reads no number in %s',
  (text) => expect(parseDecimal(text)).toBeUndefined(),
);

it('drops the field’s own unit and no other', () => {
  expect(withoutUnit('3,5 mm', 'mm')).toBe('3,5');
  expect(withoutUnit('２５℃', '°C')).toBe('25');
  expect(withoutUnit('350 cd/m2', 'cd/m²')).toBe('350');
  expect(withoutUnit('3 cm', 'mm')).toBe('3 cm');
  expect(withoutUnit('3 mV', 'V')).toBe('3 mV');
});

it('reads back every number that a form is opened with', () => {
  const stored = fc.oneof(
    fc.double({ min: 1e-9, max: 1e12, noNaN: true }),
    fc.integer({ min: -99_999, max: 99_999 }).map((thousandths) => thousandths / 1000),
  );
  fc.assert(
    fc.property(stored, (value) => parseDecimal(String(value), { unit: 'lx' }) === value),
    { seed: 1, numRuns: 1000 },
  );
});
