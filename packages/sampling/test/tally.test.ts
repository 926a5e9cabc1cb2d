import { PLAN_TYPES, SEVERITIES, type Verdict } from '@panelgate/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawSample, largestSample, type LotPlanRequest, planLot, tallyLot } from '../src/index.js';

/** Lot 200: major 20:0/1 and minor 50:1/2, unless changed. */
function plans(change: Partial<LotPlanRequest> = {}) {
  return planLot({ lotSize: 200, standard: 'MIL-STD-105E', level: 'II', aql: { major: 0.65, minor: 1 }, ...change });
}

/** Passing units, but for those named by their place in the draw. */
function units(count: number, others: Record<number, Verdict | null> = {}): (Verdict | null)[] {
  return Array.from({ length: count }, (_, index) => (index + 1 in others ? (others[index + 1] ?? null) : 'pass'));
}

test('accepts only when the largest sample is complete', () => {
  expect(tallyLot(plans(), units(49))).toMatchObject({ recommendation: 'continue', sampleSize: 50, missing: 1 });
  expect(tallyLot(plans(), units(50, { 7: 'minor' })).recommendation).toBe('accept');
});

test.each([null, 'review', 'retake'] as const)('a due unit that is %s holds acceptance back', (verdict) => {
  expect(tallyLot(plans(), units(50, { 40: verdict }))).toMatchObject({ recommendation: 'continue', unsettled: 1 });
});

test('rejects as soon as Re is reached', () => {
  expect(tallyLot(plans(), ['review', 'major'])).toMatchObject({ recommendation: 'reject', missing: 48 });
});

test('flags a defective beyond its class’s n, and counts it in no other class', () => {
  const tally = tallyLot(plans(), units(50, { 21: 'major', 30: 'minor' }));
  expect(tally).toMatchObject({ recommendation: 'accept', beyondSample: [21], classes: { minor: { defectives: 1 } } });
  expect(tallyLot(plans(), units(50, { 20: 'major' })).recommendation).toBe('reject');
});

test('a double plan asks for its second sample only between Ac and Re', () => {
  const double = plans({ type: 'double' });
  expect(tallyLot(double, units(32))).toMatchObject({ recommendation: 'accept', sampleSize: 32 });
  expect(tallyLot(double, units(31, { 3: 'minor' })).sampleSize).toBe(32);
  expect(tallyLot(double, units(32, { 3: 'minor' }))).toMatchObject({
    recommendation: 'continue',
    missing: 32,
    classes: { minor: { stage: 2, sampleSize: 64, accept: 1, reject: 2 } },
  });
  expect(tallyLot(double, units(64, { 3: 'minor' })).recommendation).toBe('accept');
  expect(tallyLot(double, units(33, { 3: 'minor', 33: 'minor' })).recommendation).toBe('reject');
});

test('a multiple plan cannot accept on a # stage', () => {
  const multiple = plans({ type: 'multiple' });
  expect(tallyLot(multiple, units(26)).classes.minor).toMatchObject({ stage: 3, outcome: 'continue' });
  expect(tallyLot(multiple, units(39)).recommendation).toBe('accept');
});

test('reports the reduced gap, and accepts the lot', () => {
  const tally = tallyLot(plans({ severity: { minor: 'reduced' } }), units(20, { 2: 'minor' }));
  expect(tally).toMatchObject({ recommendation: 'accept', classes: { minor: { outcome: 'accepted-in-gap' } } });
});

test('an AQL on all classes rejects what each class alone accepts', () => {
  const together = plans({ aql: { major: 2.5, minor: 2.5, total: 2.5 } });
  const { classes } = tallyLot(together, units(32, { 1: 'major', 2: 'minor', 3: 'minor' }));
  expect(Object.values(classes).map(({ outcome }) => outcome)).toEqual(['accepted', 'accepted', 'rejected']);
});

test('a critical defective rejects a lot that has no AQL for it', () => {
  expect(tallyLot(plans(), units(50, { 45: 'critical' })).recommendation).toBe('reject');
});

const anyPlans = fc
  .record({
    lotSize: fc.integer({ min: 1, max: 400 }),
    type: fc.constantFrom(...PLAN_TYPES),
    aql: fc.record({ major: fc.constantFrom(0.65, 2.5, 6.5), minor: fc.constantFrom(1, 4, 10) }),
    severity: fc.record({ major: fc.constantFrom(...SEVERITIES), minor: fc.constantFrom(...SEVERITIES) }),
  })
  .map((request) => plans(request));
const anyDefectives = fc.dictionary(fc.integer({ min: 1, max: 60 }).map(String), fc.constantFrom('major', 'minor'), {
  maxKeys: 6,
});
const fullSample = (lot: ReturnType<typeof plans>) => Math.max(largestSample(lot.major), largestSample(lot.minor));

test('a full sample always decides, and no earlier recommendation is ever taken back', () => {
  const holds = fc.property(anyPlans, anyDefectives, fc.nat(60), (lot, defectives, soFar) => {
    const sample = units(fullSample(lot), defectives);
    const final = tallyLot(lot, sample).recommendation;
    expect(final).not.toBe('continue');
    expect(['continue', final]).toContain(tallyLot(lot, sample.slice(0, soFar)).recommendation);
  });
  fc.assert(holds, { seed: 2859, numRuns: 400 });
});

test('one more defective never saves a rejected lot', () => {
  const holds = fc.property(anyPlans, anyDefectives, anyDefectives, (lot, some, more) => {
    fc.pre(tallyLot(lot, units(fullSample(lot), some)).recommendation === 'reject');
    expect(tallyLot(lot, units(fullSample(lot), { ...more, ...some })).recommendation).toBe('reject');
  });
  fc.assert(holds, { seed: 2828, numRuns: 200 });
});

test('a draw never repeats a unit, stays inside its cartons, and only grows at its end', () => {
  const sizes = fc.integer({ min: 1, max: 120 });
  const holds = fc.property(sizes, sizes, sizes, fc.nat(), (lotSize, unitsPerCarton, count, seed) => {
    const whole = drawSample({ lotSize, unitsPerCarton, count: lotSize + 5, seed });
    expect(new Set(whole.map(({ unit }) => unit)).size).toBe(lotSize);
    expect(whole.every(({ unit, position }) => unit <= lotSize && position <= unitsPerCarton)).toBe(true);
    expect(whole.every(({ unit, carton, position }) => (carton! - 1) * unitsPerCarton + position === unit)).toBe(true);
    expect(drawSample({ lotSize, unitsPerCarton, count, seed })).toEqual(whole.slice(0, count));
  });
  fc.assert(holds, { seed: 14 });
});

test('every unit is as likely to be drawn as any other', () => {
  const drawn = Array.from({ length: 2000 }, (_, seed) => drawSample({ lotSize: 10, count: 3, seed })).flat();
  for (let unit = 1; unit <= 10; unit++) {
    // 600 expected, with a standard deviation of 20.5.
    expect(Math.abs(drawn.filter((one) => one.unit === unit).length - 600)).toBeLessThan(80);
  }
});

test('a recorded seed gives the same draw in every release', () => {
  const draw = drawSample({ lotSize: 1000, unitsPerCarton: 40, count: 4, seed: 7 });
  expect(draw.map(({ carton, position }) => `${carton}/${position}`).join(' ')).toMatchInlineSnapshot(
    `"1/12 2/23 25/17 18/20"`,
  );
});
