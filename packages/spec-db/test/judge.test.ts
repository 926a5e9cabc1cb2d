import type { Finding } from '@panelgate/contracts';
import { describe, expect, test } from 'vitest';
import { allChecksGood, judge, type ModuleSpec } from '../src/index.js';
import { AFV, apart, ASI, bright, dark, DEM, dotsApart, edited, EXAMPLE, mark, spot, times } from './findings.js';

const broken = (spec: ModuleSpec, findings: Finding[]) =>
  judge(spec, findings).violations.map((each) => each.criterion);
const asks = (spec: ModuleSpec, findings: Finding[]) =>
  judge(spec, findings).questions.map(({ ask, findings }) => [ask, findings]);

test('a violation names its criterion, limit, measured value and findings', () => {
  expect(judge(ASI, [mark('dust', 1), ...dotsApart(3, bright, 9), spot(0.26, { yMm: 40 })]).violations).toMatchObject([
    {
      criterion: 'bright-dots',
      section: '16.5',
      limit: 2,
      measured: 3,
      findings: [1, 2, 3],
      message: '3 bright dots; the limit is 2',
    },
    {
      criterion: 'spots',
      limit: 0.25,
      measured: 0.26,
      findings: [4],
      message: 'A defect has D = 0.26 mm; none is allowed with D > 0.25 mm',
    },
  ]);
  expect(judge(ASI, [dark(9, 9), dark(39, 9), dark(300, 9)]).violations).toMatchObject([
    { limit: 5, measured: 4.05, findings: [0, 1] },
  ]);
});

test.each<[Finding, string]>([
  [bright(480, 0), 'col: 480'],
  [bright(0, 272), 'row: 272'],
  [{ kind: 'line-defect', orientation: 'horizontal', index: 272 }, 'index: 272'],
  [spot(0.1, { xMm: 400 }), 'xMm: 400'],
])('refuses a finding that is off the panel: %j', (finding, cause) => {
  expect(() => judge(DEM, [bright(479, 271), finding])).toThrow(`findings.1.${cause} is outside`);
});

describe('review comes only where an answer could change the verdict', () => {
  const weak = bright(9, 200, 'G', { weak: true, level: 0.2 });

  test('a weak dot', () => {
    expect(judge(DEM, [bright(9, 9), weak]).verdict).toBe('pass');
    expect(asks(DEM, [...dotsApart(2, bright, 9), weak])).toEqual([['nd-filter', [2]]]);
    expect(judge(DEM, [...dotsApart(3, bright, 9), weak])).toMatchObject({ verdict: 'minor', questions: [] });
  });

  test('approved thresholds answer for the inspector, who can still overrule them', () => {
    const spec = edited(DEM, ({ criteria }) =>
      Object.assign(criteria, { muraVisibleFromSemu: 3, weakDotVisibleFromLevel: 0.2 }),
    );
    const mura = { kind: 'mura', xMm: 9, yMm: 9 } as const;
    const units = [
      [{ ...mura, semu: 2.9 }],
      [{ ...mura, semu: 3 }],
      [mura],
      [{ ...mura, semu: 9, visibleThroughNd: false }],
      [...dotsApart(2, bright, 9), weak],
    ];
    expect(units.map((findings) => judge(spec, findings).verdict)).toEqual([
      'pass',
      'minor',
      'review',
      'pass',
      'minor',
    ]);
  });

  test('a mark that might be dust', () => {
    expect(asks(DEM, [spot(0.9, { mightBeDust: true })])).toEqual([['wipe', [0]]]);
    expect(judge(DEM, [spot(0.4, { mightBeDust: true })]).verdict).toBe('pass');
  });

  test('a camera measurement', () => {
    const measured = (diameter: number) => spot(diameter, { uncertaintyMm: 0.03 });
    expect([0.2, 0.47, 0.48, 0.53, 0.54].map((size) => judge(DEM, [measured(size)]).verdict)).toEqual([
      'pass',
      'pass',
      'review',
      'review',
      'minor',
    ]);
    expect(asks(DEM, [measured(0.3), measured(0.5)])).toEqual([['measure', [1]]]);
  });

  test('marks that fail whichever band or shape is theirs', () => {
    expect(judge(ASI, apart(times(3, spot(0.2, { uncertaintyMm: 0.02 })))).verdict).toBe('review');
    expect(judge(ASI, apart(times(4, spot(0.2, { uncertaintyMm: 0.02 })))).verdict).toBe('minor');
    expect(judge(ASI, [mark('foreign-material', 2, 0.5, { uncertaintyMm: 0.05 })]).verdict).toBe('minor');
  });

  test('a reading, until it is settled', () => {
    const scratch = [mark('scratch', 3, 0.3)];
    const settled = (reading: string) =>
      edited(DEM, ({ doubts }) =>
        Object.assign(
          doubts.find(({ id }) => id === 'scratch-rows')!,
          { settled: reading },
        ),
      );
    expect(judge(DEM, scratch).questions).toMatchObject([{ ask: 'reading', params: { doubtId: 'scratch-rows' } }]);
    expect(judge(settled('lenient'), scratch).verdict).toBe('pass');
    expect(judge(settled('strict'), scratch).verdict).toBe('minor');
  });

  test('a missing limit', () => {
    expect(asks(AFV, [dark(400, 400), mark('scratch', 3, 0.1)])).toEqual([['missing-limit', [1]]]);
  });

  test('a minor unit that might be major', () => {
    const judgement = judge(EXAMPLE, [spot(0.6), bright(640, 400, 'G', { weak: true })]);
    expect(judgement).toMatchObject({
      verdict: 'review',
      violations: [{ criterion: 'spots' }],
      questions: [{ class: 'major' }],
    });
  });
});

describe('checks by eye', () => {
  test('are pending until answered', () => {
    expect(judge(EXAMPLE, [], { checks: [{ check: 'glass', value: 1 }] })).toMatchObject({
      verdict: 'pass',
      pending: ['glass', 'chips'],
    });
    expect(judge(AFV, [], { checks: allChecksGood(AFV) })).toMatchObject({ verdict: 'pass', pending: [] });
  });

  test('give their class', () => {
    expect(judge(EXAMPLE, [spot(0.6)], { checks: [{ check: 'glass', ok: false }] }).verdict).toBe('critical');
  });

  test('are judged by the measured value, whatever was ticked', () => {
    const width = (value: number) => judge(AFV, [], { checks: [{ check: 'outline-width', ok: true, value }] });
    expect([164.59, 164.6, 165.2, 165.21].map((value) => width(value).verdict)).toEqual([
      'major',
      'pass',
      'pass',
      'major',
    ]);
    expect(width(165.3).violations[0]?.message).toBe('Outline width: 165.3 mm; the limit is 165.2 mm');
  });

  test('must be the module’s own', () => {
    expect(() => judge(ASI, [], { checks: [{ check: 'screws', ok: true }] })).toThrow('has no check "screws"');
  });
});

describe('rules of other makers', () => {
  test('a zone has its own limit', () => {
    expect(broken(EXAMPLE, [bright(319, 400)])).toEqual([]);
    expect(broken(EXAMPLE, [bright(320, 400)])).toEqual(['centre-dots']);
  });

  test('one pair is allowed, diagonals included, and keeps no distance within itself', () => {
    const pair = [dark(9, 9, 'B'), dark(10, 10, 'R')];
    expect(broken(EXAMPLE, pair)).toEqual([]);
    expect(broken(EXAMPLE, [...pair, dark(99, 9), dark(99, 10)])).toEqual(['pairs']);
    expect(broken(EXAMPLE, [dark(1279, 9, 'B'), dark(0, 10, 'R'), dark(99, 9), dark(99, 10)])).toEqual([]);
  });

  test('a cluster fits a 5 × 5 window', () => {
    expect(broken(EXAMPLE, [dark(9, 11), dark(13, 9), dark(11, 13)])).toContain('clusters');
    expect(broken(EXAMPLE, [dark(9, 11), dark(13, 9), dark(11, 14)])).not.toContain('clusters');
    expect(broken(EXAMPLE, [dark(9, 11), dark(14, 9), dark(11, 13)])).not.toContain('clusters');
  });

  test('an ISO 9241-307 class scales with the pixels, and counts a bright sub-pixel twice', () => {
    expect(broken(EXAMPLE, [...dotsApart(4, bright, 9), ...dotsApart(2, dark, 99)])).toEqual([]);
    expect(judge(EXAMPLE, [...dotsApart(4, bright, 9), ...dotsApart(3, dark, 99)]).violations).toMatchObject([
      { code: 'iso-sub-pixels', limit: 10, measured: 11 },
    ]);
    const pixels = [9, 99, 199].flatMap((col) => [dark(col, 9, 'R'), dark(col, 9), dark(col, 9, 'B')]);
    expect(judge(EXAMPLE, pixels).violations).toContainEqual(
      expect.objectContaining({ code: 'iso-dark-pixels', limit: 2, measured: 3 }),
    );
  });

  test('open edges, another ratio, and a wide line as a spot', () => {
    expect(broken(EXAMPLE, [spot(0.5)])).toEqual(['spots']);
    expect(broken(EXAMPLE, times(5, mark('scratch', 0.3, 0.1)))).toEqual(['spots']);
    expect(broken(EXAMPLE, times(5, mark('scratch', 0.31, 0.1)))).toEqual([]);
    expect(broken(EXAMPLE, [mark('scratch', 2, 0.11)])).toEqual(['spots']);
  });

  test('lengths add up exactly', () => {
    expect(broken(EXAMPLE, times(100, mark('scratch', 0.1, 0.01)))).toEqual([]);
    expect(broken(EXAMPLE, times(101, mark('scratch', 0.1, 0.01)))).toEqual(['line-lengths']);
    expect(asks(EXAMPLE, [mark('scratch', 10, 0.02, { uncertaintyMm: 0.01 })])).toEqual([['measure', [0]]]);
  });

  test('limits follow the size of the panel', () => {
    expect(
      broken(
        edited(AFV, ({ geometry }) => (geometry.diagonalInches = 8)),
        [spot(0.4)],
      ),
    ).toEqual(['clear-spots']);
    expect(
      broken(
        edited(AFV, ({ geometry }) => (geometry.diagonalInches = 8.4)),
        [spot(0.4)],
      ),
    ).toEqual([]);
  });

  test('a distance between two kinds leaves each kind alone', () => {
    const spec = edited(EXAMPLE, ({ criteria }) => {
      criteria.rules = [
        {
          type: 'spacing',
          id: 'mixed',
          title: 'Mixed',
          section: '1',
          class: 'minor',
          of: [{ kinds: ['bright-dot'] }],
          to: [{ kinds: ['dark-dot'] }],
          distanceMm: 5,
        },
      ];
    });
    expect(broken(spec, [dark(9, 9), dark(11, 9), bright(99, 9), bright(101, 9)])).toEqual([]);
    expect(judge(spec, [dark(9, 9), bright(99, 9), bright(11, 9)]).violations).toMatchObject([{ findings: [0, 2] }]);
  });
});
