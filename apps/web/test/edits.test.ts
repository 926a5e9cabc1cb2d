import { expect, it } from 'vitest';
import { changedFields, mergeEdit } from '../src/api/edits';
import { numbersOf } from '../src/review/finding-numbers';

it('sends only the fields that changed', () => {
  expect(
    changedFields({ name: 'A', events: ['x'], disabled: false }, { name: 'B', events: ['x'], disabled: false }),
  ).toEqual({ name: 'B' });
});

it("lays a form's changes over a colleague's", () => {
  const opened = { days: 3, weights: { a: 1, b: 2 }, hosts: ['old', 'both'], claim: 30 };
  const edited = { days: 3, weights: { a: 5, b: 2 }, hosts: ['old', 'both', 'mine'], claim: null };
  const stored = { days: 9, weights: { a: 1, b: 7 }, hosts: ['both', 'theirs'], claim: 30 };
  expect(mergeEdit<object>(opened, edited, stored)).toEqual({
    days: 9,
    weights: { a: 5, b: 7 },
    hosts: ['both', 'theirs', 'mine'],
    claim: null,
  });
});

it('does not mix the fields of two kinds of equipment', () => {
  const edited = { kind: 'shaker', maxHz: 900 };
  expect(mergeEdit<object>({ kind: 'shaker', maxHz: 500 }, edited, { kind: 'esd-gun', maxKilovolts: 8 })).toEqual(
    edited,
  );
});

it('keeps the number of a finding through corrections, in whatever order they are listed', () => {
  const findings = [
    { id: 'b', replacesId: null },
    { id: 'e', replacesId: 'c' },
    { id: 'd', replacesId: null },
    { id: 'c', replacesId: 'a' },
    { id: 'a', replacesId: null },
  ];
  expect(Object.fromEntries(numbersOf(findings))).toEqual({ a: 1, b: 2, c: 1, d: 3, e: 1 });
});
