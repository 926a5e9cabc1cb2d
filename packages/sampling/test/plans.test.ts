import { LEVELS, PLAN_TYPES, SEVERITIES, type SamplingPlan } from '@panelgate/contracts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AQLS, findPlan, largestSample, planLot, type PlanRequest } from '../src/index.js';

const written = ({ stages }: SamplingPlan) =>
  stages.map(({ sampleSize, accept, reject }) => `${sampleSize}:${accept ?? '#'}/${reject}`).join(' ');

describe('findPlan', () => {
  test.each<[string, PlanRequest, string]>([
    ['a plain cell', { lotSize: 1000, aql: 2.5 }, '80:5/6'],
    ['an arrow up, which changes n', { lotSize: 200, aql: 0.65 }, '20:0/1'],
    ['an arrow down, which changes n', { lotSize: 200, aql: 1 }, '50:1/2'],
    ['the last lot of a range', { lotSize: 1200, aql: 1.5 }, '80:3/4'],
    ['the first lot of the next', { lotSize: 1201, aql: 1.5 }, '125:5/6'],
    ['a special level', { lotSize: 5000, level: 'S-3', aql: 4 }, '20:2/3'],
    ['an arrow turned at the top edge', { codeLetter: 'A', aql: 10 }, '5:1/2'],
    ['an arrow turned at the bottom edge', { codeLetter: 'R', aql: 0.015 }, '800:0/1'],
    ['the short rows', { codeLetter: 'H', aql: 100 }, '13:21/22'],
    ['row S', { codeLetter: 'Q', aql: 0.025, severity: 'tightened' }, '3150:1/2'],
    ['tightened A/10', { codeLetter: 'A', aql: 10, severity: 'tightened' }, '8:1/2'],
    ['tightened A/10 in ISO', { codeLetter: 'A', aql: 10, severity: 'tightened', standard: 'ISO-2859-1' }, '2:0/1'],
    ['the reduced gap', { codeLetter: 'K', aql: 1, severity: 'reduced' }, '50:1/4'],
    ['no gap in GB/T', { codeLetter: 'K', aql: 1, severity: 'reduced', standard: 'GB/T-2828.1' }, '50:2/3'],
    ['a double plan', { codeLetter: 'K', aql: 1, type: 'double' }, '80:1/4 80:4/5'],
    [
      'a multiple plan',
      { codeLetter: 'H', aql: 1, type: 'multiple' },
      '13:#/2 13:#/2 13:0/2 13:0/3 13:1/3 13:1/3 13:2/3',
    ],
    ['multiple referred to double', { codeLetter: 'C', aql: 10, type: 'multiple' }, '3:0/2 3:1/2'],
    ['multiple referred to single', { codeLetter: 'F', aql: 0.65, type: 'multiple' }, '20:0/1'],
    ['a lot smaller than n', { lotSize: 10, aql: 0.65 }, '10:0/1'],
    ['a lot smaller than both samples', { lotSize: 5, aql: 10, type: 'double' }, '3:0/2 2:1/2'],
    ['a lot of one', { lotSize: 1, aql: 1 }, '1:0/1'],
    ['c=0', { lotSize: 400, aql: 0.65, standard: 'C0' }, '47:0/1'],
    ['c=0 on a small lot', { lotSize: 40, aql: 0.25, standard: 'C0' }, '40:0/1'],
    ['100% inspection', { lotSize: 2000, aql: 0.65, fullInspection: true }, '2000:13/14'],
  ])('%s', (_, request, stages) => {
    expect(written(findPlan(request))).toBe(stages);
  });

  test('names the letter before the arrow, and the type that applies', () => {
    const plan = findPlan({ lotSize: 200, aql: 0.65, type: 'double' });
    expect(plan).toMatchObject({ codeLetter: 'G', planLetter: 'F', type: 'single' });
  });

  test('reads a request as people write it', () => {
    const typed = { lotSize: '200', aql: '0,65', level: 'ｓ4', standard: 'iso 2859-1', severity: 'Normal', type: null };
    expect(findPlan(typed as never)).toEqual(
      findPlan({ lotSize: 200, aql: 0.65, level: 'S-4', standard: 'ISO-2859-1' }),
    );
  });

  test.each<[object, RegExp]>([
    [{ standard: 'GB/T-2828.1', type: 'multiple' }, /no table for GB\/T-2828.1 normal multiple/],
    [{ standard: 'C0', severity: 'tightened' }, /no table for C0 tightened/],
    [{ standard: 'C0', type: 'double' }, /no table for C0 normal double/],
    [{ standard: 'C0', aql: 15 }, /ends at AQL 10/],
    [{ standard: 'C0', lotSize: undefined, codeLetter: 'G' }, /go by lot size/],
    [{ aql: 0.7 }, /^aql: /],
    [{ aql: '1,000' }, /^aql: /],
    [{ lotSize: 0 }, /^lotSize: /],
    [{ lotSize: 20.5 }, /^lotSize: /],
    [{ codeLetter: 'I' }, /^codeLetter: /],
    [{ level: 'IV' }, /^level: /],
  ])('refuses %o', (change, message) => {
    expect(() => findPlan({ lotSize: 200, aql: 1, ...change })).toThrow(message);
  });

  test('every plan fits its lot, and its numbers never fall from stage to stage', () => {
    const requests = fc.record({
      lotSize: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 1e6 })),
      level: fc.constantFrom(...LEVELS),
      aql: fc.constantFrom(...AQLS),
      severity: fc.constantFrom(...SEVERITIES),
      type: fc.constantFrom(...PLAN_TYPES),
    });
    const holds = fc.property(requests, (request) => {
      const plan = findPlan(request);
      expect(largestSample(plan)).toBeLessThanOrEqual(request.lotSize);
      let before = { accept: -1, reject: 0 };
      for (const stage of plan.stages) {
        const accept = stage.accept ?? -1;
        expect(before.accept <= accept && accept < stage.reject && before.reject <= stage.reject).toBe(true);
        before = { accept, reject: stage.reject };
      }
      if (request.severity !== 'reduced') expect(before.reject).toBe(before.accept + 1);
    });
    fc.assert(holds, { seed: 105, numRuns: 500 });
  });
});

describe('planLot', () => {
  const lot = { lotSize: 200, standard: 'MIL-STD-105E', level: 'II', aql: { major: 0.65, minor: 1 } } as const;
  const all = (request: Parameters<typeof planLot>[0]) => Object.values(planLot(request)).map(written);

  test('gives each class its own n and severity', () => {
    expect(all(lot)).toEqual(['20:0/1', '50:1/2']);
    expect(all({ ...lot, severity: { major: 'tightened' } })).toEqual(['32:0/1', '50:1/2']);
  });

  test('follows the largest letter through a further arrow: G, H, then J', () => {
    expect(all({ ...lot, commonLetter: true })).toEqual(['80:1/2', '80:2/3']);
  });

  test('leaves c=0 plans alone under a common letter', () => {
    expect(all({ ...lot, lotSize: 400, standard: 'C0', commonLetter: true })).toEqual(['47:0/1', '29:0/1']);
  });

  test('plans a critical class and all classes together', () => {
    expect(all({ ...lot, aql: { ...lot.aql, critical: 0.1, total: 4 } })).toEqual([
      '125:0/1',
      '20:0/1',
      '50:1/2',
      '32:3/4',
    ]);
    expect(written(planLot({ ...lot, aql: { ...lot.aql, critical: 0 } }).critical!)).toBe('50:0/1');
  });

  test('refuses an AQL whose Ac a count of defectives might never pass', () => {
    expect(() => planLot({ ...lot, aql: { major: 1, minor: 65 } })).toThrow(/minor AQL of 65 counts defects/);
  });
});
