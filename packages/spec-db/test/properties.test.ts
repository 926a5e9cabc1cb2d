import { CHANNELS, type Finding, type Judgement, MARK_KINDS, type MarkFinding } from '@panelgate/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN_MODULES, judge, type Rule } from '../src/index.js';
import { edited, EXAMPLE, spot } from './findings.js';

const SEEDED = { seed: 307, numRuns: 600 };
const sometimes = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const hundredths = (max: number) => fc.integer({ min: 0, max }).map((value) => value / 100);
const address = fc.oneof(fc.nat(2), fc.nat(230));
const place = fc.oneof(hundredths(400), hundredths(5000));

const finding: fc.Arbitrary<Finding> = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({
      kind: fc.constantFrom('bright-dot', 'dark-dot'),
      col: address,
      row: address,
      channel: fc.constantFrom(...CHANNELS),
      areaFraction: sometimes(hundredths(100)),
      weak: sometimes(fc.boolean()),
    }),
  },
  {
    weight: 12,
    arbitrary: fc.record({
      kind: fc.constantFrom(...MARK_KINDS),
      xMm: place,
      yMm: place,
      lengthMm: fc.oneof(hundredths(40), hundredths(600)),
      widthMm: hundredths(25),
      edge: sometimes(fc.constant('unclear' as const)),
      uncertaintyMm: sometimes(hundredths(5)),
      mightBeDust: sometimes(fc.boolean()),
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({
      kind: fc.constant('mura'),
      xMm: place,
      yMm: place,
      visibleThroughNd: sometimes(fc.boolean()),
    }),
  },
);
const unit = fc.array(finding, { maxLength: 7 });
const builtIn = fc.constantFrom(...BUILT_IN_MODULES);
const anyModule = fc.constantFrom(...BUILT_IN_MODULES, EXAMPLE);

const RANK = { pass: 0, review: 1, retake: 1, minor: 2, major: 3, critical: 4 };

test('the order of findings never matters', () => {
  const shuffled = unit.chain((findings) =>
    fc.tuple(fc.constant(findings), fc.shuffledSubarray(findings, { minLength: findings.length })),
  );
  const gist = ({ verdict, violations }: Judgement) => [
    verdict,
    violations.map(({ criterion, message }) => `${criterion}: ${message}`),
  ];
  fc.assert(
    fc.property(anyModule, shuffled, (spec, [one, other]) => {
      expect(gist(judge(spec, other))).toEqual(gist(judge(spec, one)));
    }),
    SEEDED,
  );
});

test('adding a defect never improves a verdict', () => {
  fc.assert(
    fc.property(
      builtIn,
      unit,
      finding,
      (spec, findings, added) => RANK[judge(spec, [...findings, added]).verdict] >= RANK[judge(spec, findings).verdict],
    ),
    SEEDED,
  );
});

test('a review always has a question, and a defective unit a violation of its class', () => {
  fc.assert(
    fc.property(anyModule, unit, (spec, findings) => {
      const { verdict, violations, questions } = judge(spec, findings);
      expect(questions.length > 0).toBe(verdict === 'review');
      if (verdict !== 'review') expect(violations[0]?.class ?? 'pass').toBe(verdict);
    }),
    SEEDED,
  );
});

test('no answer can overturn a verdict that was given without one', () => {
  const answer = fc.record({
    yes: fc.boolean(),
    length: fc.integer({ min: -4, max: 4 }),
    width: fc.integer({ min: -4, max: 4 }),
  });
  fc.assert(
    fc.property(anyModule, unit, fc.array(answer, { minLength: 7, maxLength: 7 }), (spec, findings, answers) => {
      const answered = findings.map((each, at): Finding => {
        const { yes, length, width } = answers[at]!;
        if (each.kind === 'mura') return { ...each, visibleThroughNd: each.visibleThroughNd ?? yes };
        if ('col' in each) return each.weak ? { ...each, visibleThroughNd: yes } : each;
        const { uncertaintyMm = 0, mightBeDust, ...rest } = each as MarkFinding;
        const off = (size: number, quarters: number) => Math.max(0, size + (uncertaintyMm * quarters) / 4);
        return {
          ...rest,
          kind: mightBeDust && yes ? 'dust' : rest.kind,
          lengthMm: off(rest.lengthMm, length),
          widthMm: off(rest.widthMm, width),
        };
      });
      const { verdict } = judge(spec, findings);
      if (verdict !== 'review') expect(judge(spec, answered).verdict).toBe(verdict);
    }),
    SEEDED,
  );
});

const points = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { maxLength: 12, size: 'max' });
const spots = (places: [number, number][]) => places.map(([xMm, yMm]) => spot(0.1, { xMm, yMm }));
const base = {
  id: 'only',
  title: 'Only',
  section: '1',
  class: 'minor',
  of: [{ kinds: ['foreign-material'] }],
} satisfies Partial<Rule>;
const withOnly = (rule: Rule) => edited(EXAMPLE, ({ criteria }) => (criteria.rules = [rule]));

test('spacing agrees with comparing every pair', () => {
  const spec = withOnly({ type: 'spacing', ...base, distanceMm: 5, mustExceed: true });
  fc.assert(
    fc.property(points, (places) => {
      const nearest = places.map(([x, y], at) =>
        Math.min(...places.filter((_, other) => other !== at).map(([u, v]) => Math.hypot(x - u, y - v))),
      );
      const [violation] = judge(spec, spots(places)).violations;
      expect(violation?.findings ?? []).toEqual(nearest.flatMap((apart, at) => (apart <= 5 ? [at] : [])));
      if (violation) expect(violation.measured).toBeCloseTo(Math.min(...nearest), 3);
    }),
    SEEDED,
  );
});

test('density agrees with trying the circles through every pair', () => {
  const spec = withOnly({ type: 'density', ...base, circleMm: 5, max: 3 });
  fc.assert(
    fc.property(points, (places) => {
      const centres = places.flatMap(([x, y]) =>
        places.map(([u, v]) => {
          const apart = Math.hypot(u - x, v - y);
          const aside = apart === 0 ? 0 : Math.sqrt(2.5 ** 2 - (apart / 2) ** 2) / apart;
          return [(x + u) / 2 - aside * (v - y), (y + v) / 2 + aside * (u - x)] as const;
        }),
      );
      const crowded = centres.some(
        ([x, y]) => places.filter(([u, v]) => Math.hypot(x - u, y - v) <= 2.5 + 1e-9).length > 3,
      );
      expect(judge(spec, spots(places)).verdict).toBe(crowded ? 'minor' : 'pass');
    }),
    SEEDED,
  );
});
