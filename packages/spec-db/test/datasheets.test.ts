import type { Finding, Verdict } from '@panelgate/contracts';
import { describe, expect, test } from 'vitest';
import { findModule, judge, type ModuleSpec } from '../src/index.js';
import { AFV, apart, ASI, ATM, bright, dark, DEM, dotsApart, HDA, mark, spot, times } from './findings.js';

type Case = [why: string, verdict: Verdict, findings: Finding[], criteria?: string[]];

function cases(spec: ModuleSpec, rows: Case[]) {
  describe(spec.id, () => {
    test.each([...EVERY_MODULE, ...rows])('%s: %s', (...[, verdict, findings, criteria]) => {
      const judgement = judge(spec, findings);
      expect(judgement.verdict).toBe(verdict);
      if (criteria)
        expect([...judgement.violations, ...judgement.questions].map((each) => each.criterion)).toEqual(criteria);
    });
  });
}

function ring(count: number, radiusMm: number): Finding[] {
  return Array.from({ length: count }, (_, at) => {
    const angle = (2 * Math.PI * at) / count;
    return spot(0.04, { xMm: 70 + radiusMm * Math.cos(angle), yMm: 45 + radiusMm * Math.sin(angle) });
  });
}

const EVERY_MODULE: Case[] = [
  ['a clean unit', 'pass', []],
  ['a dead panel', 'major', [{ kind: 'no-display' }]],
  ['a line', 'major', [{ kind: 'line-defect', orientation: 'horizontal', index: 7 }]],
  ['a heap of dust', 'pass', times(30, mark('dust', 2))],
  ['mura that shows', 'minor', [{ kind: 'mura', xMm: 9, yMm: 9, visibleThroughNd: true }]],
  ['mura that does not', 'pass', [{ kind: 'mura', xMm: 9, yMm: 9, visibleThroughNd: false }]],
  ['mura that nobody has looked at', 'review', [{ kind: 'mura', xMm: 9, yMm: 9, semu: 9 }]],
  ['a large particle outside the active area', 'pass', [spot(1, { xMm: -2 })]],
  ['a large particle that reaches into it', 'minor', [spot(1, { xMm: -0.3 })]],
  ['one sub-pixel listed five times', 'pass', times(5, bright(9, 9))],
];

cases(ASI, [
  ['each kind of dot at its limit', 'pass', [...dotsApart(2, bright, 9), ...dotsApart(3, dark, 99)]],
  ['four dark dots', 'minor', dotsApart(4, dark, 9), ['dark-dots']],
  [
    'no excuse for a partial or a hidden dot',
    'minor',
    [bright(9, 9), bright(99, 9, 'G', { areaFraction: 0.3 }), bright(199, 9, 'G', { visibleThroughNd: false })],
  ],
  ['dots one above the other', 'minor', [dark(9, 9), dark(9, 10)], ['dark-pairs', 'dot-spacing']],
  ['diagonal dots are near but not adjacent', 'minor', [dark(9, 9, 'R'), dark(9, 10, 'G')], ['dot-spacing']],
  ['37 pixels are 4.995 mm', 'minor', [dark(9, 9), bright(46, 9)]],
  ['a stripe further is 5.04 mm', 'pass', [dark(9, 9), bright(46, 9, 'B')]],
  ['spots exactly 3 mm apart', 'pass', [spot(0.2, { xMm: 1.1, yMm: 1.1 }), spot(0.2, { xMm: 2.9, yMm: 3.5 })]],
  ['spots a micrometre nearer', 'minor', [spot(0.2), spot(0.2, { xMm: 7.999 })], ['spot-spacing']],
  ['three small spots', 'minor', apart(times(3, spot(0.11))), ['spots']],
  ['two middling spots', 'minor', apart(times(2, spot(0.21)))],
  ['a thin short line', 'pass', times(4, mark('scratch', 2, 0.03))],
  ['a thin long line', 'review', [mark('foreign-material', 2.001, 0.03)], ['lines']],
  ['two counted lines', 'minor', apart([mark('scratch', 1, 0.04), mark('foreign-material', 1, 0.04)])],
  ['a wide line', 'minor', [mark('scratch', 1, 0.051)]],
  ['length and width entered the wrong way round', 'minor', [mark('scratch', 0.04, 2.5)]],
  ['dents and bubbles share their bands', 'minor', apart([mark('dent', 0.5), mark('bubble', 0.31)])],
  ['dents exactly 15 mm apart', 'pass', apart([mark('dent', 0.5), mark('dent', 0.4, 0.2), mark('dent', 0.3)], 15)],
]);

for (const spec of [DEM, HDA]) {
  cases(spec, [
    ['three bright dots', 'minor', dotsApart(3, bright, 9), ['bright-dots']],
    ['just over half a dot', 'minor', [...dotsApart(2, bright, 9), bright(9, 99, 'G', { areaFraction: 0.51 })]],
    ['half a dot beside a whole one', 'pass', [dark(9, 9, 'R'), dark(9, 9, 'G', { areaFraction: 0.5 })]],
    [
      'the filter excuses no dark dot',
      'minor',
      [...dotsApart(3, dark, 9), dark(9, 99, 'G', { visibleThroughNd: false })],
    ],
    ['nine spots', 'minor', apart(times(9, spot(0.21)))],
    [
      'bubbles and dents share a count',
      'minor',
      apart([...times(3, mark('bubble', 0.3)), ...times(3, mark('dent', 0.3))]),
    ],
    ['a large bubble', 'minor', [mark('bubble', 0.31)]],
    ['six scratches that one reading ignores', 'review', apart(times(6, mark('scratch', 4, 0.1)))],
    ['six scratches of exactly 5 mm, which none does', 'minor', apart(times(6, mark('scratch', 5, 0.1)))],
    ['a wide scratch of exactly 5 mm', 'minor', [mark('scratch', 5, 0.11)]],
    ['a wide fibre of exactly 5 mm', 'review', [mark('foreign-material', 5, 0.21)]],
    ['a thin long scratch', 'review', [mark('scratch', 9, 0.05)]],
    ['eight fibres', 'pass', apart(times(8, mark('foreign-material', 3, 0.2)))],
    ['nine fibres', 'review', apart(times(9, mark('foreign-material', 3, 0.2)))],
    ['a long fibre', 'minor', [mark('foreign-material', 5.1, 0.06)]],
  ]);
}

cases(ATM, [
  ['four dots', 'pass', [bright(9, 9), dark(9, 9, 'R'), dark(9, 9, 'B'), dark(9, 10)]],
  ['a whole bright pixel', 'minor', [bright(9, 9, 'R'), bright(9, 9), bright(9, 9, 'B')], ['bright-dots']],
  ['touch-panel rows do not apply', 'pass', times(9, mark('bubble', 0.25))],
  ['spots and lines count apart', 'pass', [...times(3, spot(0.5)), ...times(3, mark('bubble', 3, 0.05))]],
  ['four lines', 'minor', times(4, mark('scratch', 1, 0.011))],
  ['a hairline over 3 mm', 'review', [mark('scratch', 3.1, 0.01)]],
  ['a dent that no reading rejects', 'pass', [mark('dent', 0.4)]],
  ['a dent that one does', 'review', [mark('dent', 0.6)]],
]);

cases(AFV, [
  ['seven dots', 'minor', dotsApart(7, bright, 9), ['clear-spots', 'clear-total']],
  [
    'dots and spots share a total',
    'minor',
    [...dotsApart(5, dark, 400), ...apart(times(2, spot(0.3)))],
    ['clear-total'],
  ],
  ['spots exactly 10 mm apart', 'minor', apart(times(2, spot(0.2)), 10), ['lit-spacing']],
  ['six clear and four unclear', 'pass', apart([...times(6, spot(0.2)), ...times(4, spot(0.5, { edge: 'unclear' }))])],
  [
    'six clear and five unclear',
    'minor',
    apart([...times(6, spot(0.2)), ...times(5, spot(0.5, { edge: 'unclear' }))]),
    ['all-defects'],
  ],
  ['the table for large panels does not apply', 'minor', [spot(0.31)], ['clear-spots']],
  ['a large unclear spot', 'minor', [spot(0.71, { edge: 'unclear' })]],
  ['bubbles exactly 30 mm apart', 'minor', apart(times(2, mark('bubble', 1)), 30), ['unlit-spacing']],
  ['bubbles at their limits', 'pass', apart([...times(3, mark('bubble', 1)), mark('bubble', 1.5)], 31)],
  ['six specks in 5 mm', 'pass', ring(6, 1)],
  ['seven specks just inside 5 mm', 'minor', ring(7, 2.499), ['concentration-5']],
  ['seven specks just outside it', 'pass', ring(7, 2.57)],
  ['ten specks in 10 mm', 'minor', ring(10, 4.9), ['concentration-10']],
  ['twenty specks in 20 mm', 'minor', ring(20, 9.9), ['concentration-20']],
  ['two lines near each other, which may be disregarded', 'review', times(2, mark('scratch', 2, 0.02)), ['lines']],
  ['seven lines in one place, whatever their limit', 'minor', times(7, mark('scratch', 2, 0.02))],
  ['a line on a unit that fails anyway', 'minor', [mark('scratch', 2, 0.02), spot(0.4, { xMm: 90 })]],
  ['a dent that each reading rejects by another rule', 'minor', [mark('dent', 2)]],
]);

test('part numbers as printed find their module', () => {
  expect(findModule('asi-t-500ma8f6/w')).toBe(ASI);
  expect(findModule(' DEM 480272F1 TMH‑PW‑N ')).toBe(DEM);
  expect(() => findModule('HDA570')).toThrow(/no module "HDA570".*HDA570C-G/);
});
