import { PLAN_TYPES, SEVERITIES, type Verdict } from '@panelgate/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AQLS,
  findPlan,
  formatChance,
  OC_MODELS,
  operatingPoint,
  planRisks,
  qualityAt,
  tallyLot,
} from '../src/index.js';

const single = (sampleSize: number, accept: number) => ({ stages: [{ sampleSize, accept, reject: accept + 1 }] });

test('agrees with the closed forms of a plan with Ac 0', () => {
  const subject = { plan: single(20, 0), model: 'binomial', lotSize: 200 } as const;
  const pa = 0.95 ** 20;
  expect(operatingPoint(subject, 0.05)).toEqual({
    quality: 0.05,
    pa: expect.closeTo(pa, 12),
    aoq: expect.closeTo(0.05 * pa * 0.9, 12),
    asn: 20,
    ati: expect.closeTo(20 + (1 - pa) * 180, 9),
  });
  expect(operatingPoint({ ...subject, model: 'poisson' }, 0.05).pa).toBeCloseTo(Math.exp(-1), 12);
  expect(planRisks(subject, 0.65)).toMatchObject({
    producersRisk: expect.closeTo(1 - 0.9935 ** 20, 12),
    limitingQuality: expect.closeTo(1 - 0.1 ** (1 / 20), 10),
    aoqlAt: expect.closeTo(1 / 21, 5),
    aoql: expect.closeTo((0.9 / 21) * (20 / 21) ** 20, 10),
  });
});

test('a very large lot behaves as a stream of lots', () => {
  const plan = findPlan({ codeLetter: 'R', aql: 0.65, type: 'multiple' });
  const { pa } = operatingPoint({ plan, model: 'hypergeometric', lotSize: 1e9 }, 0.01);
  expect(pa).toBeCloseTo(operatingPoint({ plan, model: 'binomial' }, 0.01).pa, 5);
});

test.each([
  { type: 'double', aql: 10, codeLetter: 'D', severity: 'normal' },
  { type: 'multiple', aql: 10, codeLetter: 'D', severity: 'normal' },
  { type: 'double', aql: 10, codeLetter: 'F', severity: 'reduced' },
] as const)('a $severity $type plan’s curve is what tallying every possible lot gives', (request) => {
  const lotSize = 14;
  const plan = findPlan({ ...request, lotSize });
  const lenient = { ...plan, ...single(1, 1) };
  const sums = Array.from({ length: lotSize + 1 }, () => ({ lots: 0, accepted: 0, sampled: 0, escaped: 0 }));
  for (let bits = 0; bits < 2 ** lotSize; bits++) {
    const lot = Array.from({ length: lotSize }, (_, unit): Verdict => ((bits >> unit) & 1 ? 'major' : 'pass'));
    const { recommendation, sampleSize, beyondSample } = tallyLot({ major: plan, minor: lenient }, lot);
    const sum = sums[lot.filter((verdict) => verdict === 'major').length]!;
    sum.lots += 1;
    sum.sampled += sampleSize;
    sum.accepted += recommendation === 'accept' ? 1 : 0;
    sum.escaped += recommendation === 'accept' ? beyondSample.length : 0;
  }
  for (const [defectives, { lots, accepted, sampled, escaped }] of sums.entries()) {
    expect(operatingPoint({ plan, model: 'hypergeometric', lotSize }, defectives / lotSize)).toMatchObject({
      pa: expect.closeTo(accepted / lots, 10),
      asn: expect.closeTo(sampled / lots, 10),
      aoq: expect.closeTo(escaped / lots / lotSize, 10),
    });
  }
});

const subjects = fc
  .record({
    lotSize: fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 50_000 })),
    aql: fc.constantFrom(...AQLS.slice(0, 16)),
    severity: fc.constantFrom(...SEVERITIES),
    type: fc.constantFrom(...PLAN_TYPES),
    model: fc.constantFrom(...OC_MODELS),
  })
  .map(({ model, ...request }) => ({ plan: findPlan(request), model, lotSize: request.lotSize }));
const qualities = fc.integer({ min: 0, max: 100 }).map((step) => (step / 100) ** 3);

test('Pa starts at 1 and falls as p rises', () => {
  const holds = fc.property(subjects, qualities, qualities, (subject, one, other) => {
    expect(operatingPoint(subject, 0).pa).toBe(1);
    const better = operatingPoint(subject, Math.min(one, other)).pa;
    expect(operatingPoint(subject, Math.max(one, other)).pa).toBeLessThanOrEqual(better + 1e-11);
  });
  fc.assert(holds, { seed: 105, numRuns: 500 });
});

test('no AOQ exceeds the AOQL, and ATI stays within the lot', () => {
  const holds = fc.property(subjects, qualities, (subject, quality) => {
    const { aoq, ati } = operatingPoint(subject, quality);
    expect(aoq).toBeLessThanOrEqual(planRisks(subject, subject.plan.aql).aoql + 1e-9);
    expect(ati).toBeLessThanOrEqual(subject.lotSize + 1e-6);
  });
  fc.assert(holds, { seed: 106, numRuns: 60 });
});

test('100% inspection is a step at Ac, even for the largest lot', () => {
  const plan = findPlan({ lotSize: 1e9, aql: 1, fullInspection: true });
  const subject = { plan, model: 'binomial', lotSize: 1e9 } as const;
  expect([0.01, 0.010_000_001].map((quality) => operatingPoint(subject, quality).pa)).toEqual([1, 0]);
});

test('a plan that cannot reject has no limiting quality', () => {
  expect(qualityAt({ plan: single(1, 1), model: 'binomial' }, 0.1)).toBeNull();
});

test('refuses what the model cannot describe', () => {
  expect(() => operatingPoint({ plan: single(20, 0), model: 'hypergeometric' }, 0.1)).toThrow(/lot size/);
  expect(() => operatingPoint({ plan: single(20, 0), model: 'hypergeometric', lotSize: 9 }, 0.1)).toThrow(/larger/);
  expect(() => operatingPoint({ plan: single(20, 0), model: 'binomial' }, 1.2)).toThrow(/0 to 100/);
});

test('rounding never promises certainty', () => {
  expect([0, 1e-5, 0.0123, 0.358, 0.996, 0.99999, 1].map(formatChance).join(' ')).toBe(
    '0% <0.1% 1.2% 36% 99.6% >99.9% 100%',
  );
});
