import { conditionsOf, inBand } from '../judging/bands.js';
import { shownMm, ticks } from '../judging/exact.js';
import { holdsUnder, readingsOf, rulesInForce } from '../judging/readings.js';
import { SizeSpace } from '../judging/size-space.js';
import type { Size } from '../judging/subjects.js';
import { JUDGED_KINDS, type RuleOf } from '../schema/criteria.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { problem, recordsIn, type SpecProblem } from './problems.js';

type Problems = Generator<SpecProblem>;
type SizeTable = RuleOf<'size-bands'>;

/** Datasheets round the pitch, so the product may be off by this share. */
const PITCH_TOLERANCE = 0.002;
const LARGEST_MARK = ticks(10_001);

/** One size from each region that a table's edges make, among the shapes that it takes. */
function sizesTaken(rule: SizeTable, spec: ModuleSpec): Size[] {
  const space = new SizeSpace({ ...spec.criteria, rules: [rule] });
  const sizes = space.regionsAround({ length: LARGEST_MARK, width: LARGEST_MARK }, LARGEST_MARK).values();
  return [...sizes].filter(
    (size) => size.width > 0 && rule.of.some(({ shape }) => !shape || shape === space.shapeOf(size)),
  );
}

function describeSize(size: Size, rule: SizeTable): string {
  const parts = rule.bands
    .flatMap(conditionsOf)
    .map(({ symbol, measure }) => `${symbol} ≈ ${shownMm(measure(size), Math.round)} mm`);
  return [...new Set(parts)].join(', ');
}

function* bandWarnings(field: string, rule: SizeTable, spec: ModuleSpec): Problems {
  const overlaps = new Map<string, SpecProblem>();
  const uncovered: Size[] = [];
  const sizes = sizesTaken(rule, spec);
  const doubts = new Set(rule.bands.flatMap(({ under }) => under?.doubt ?? []));
  for (const reading of readingsOf(spec.doubts, doubts)) {
    for (const size of sizes) {
      const rows = rule.bands.flatMap((band, row) =>
        holdsUnder(band.under, reading) && inBand(size, band) ? [row + 1] : [],
      );
      const [first, second] = rows;
      if (first === undefined) uncovered.push(size);
      else if (second) overlaps.set(`${first} ${second}`, problem(field, 'spec-bands-overlap', { first, second }));
    }
  }
  if (!rule.overlapDoubt) yield* overlaps.values();
  const [smallest] = uncovered.sort((a, b) => a.length + a.width - b.length - b.width);
  if (smallest) yield problem(field, 'spec-bands-gap', { size: describeSize(smallest, rule) });
  for (const [row, { outcome, max }] of rule.bands.entries()) {
    if (outcome !== 'counted' && max !== undefined) yield problem(`${field}.${row}.max`, 'spec-stray-max');
  }
}

function* criteriaWarnings(spec: ModuleSpec): Problems {
  for (const [position, rule] of spec.criteria.rules.entries()) {
    if (rule.type === 'size-bands') yield* bandWarnings(`criteria.rules.${position}.bands`, rule, spec);
  }
  const rules = rulesInForce(spec);
  const named = new Set(rules.flatMap((rule) => rule.of.flatMap(({ kinds }) => kinds)));
  for (const kind of JUDGED_KINDS.filter((each) => !named.has(each)))
    yield problem('criteria.rules', 'spec-kind-unjudged', { kind });
  const critical = [...rules, ...spec.checks, ...spec.optical.limits].some((each) => each.class === 'critical');
  if (critical && spec.sampling.aql.critical === undefined)
    yield problem('sampling.aql.critical', 'spec-class-without-aql');
}

function* geometryWarnings({ geometry, optical, timing }: ModuleSpec): Problems {
  const { activeWidthMm, activeHeightMm } = geometry;
  const axes = [
    ['pitchXMm', 'horizontal', geometry.columns, activeWidthMm],
    ['pitchYMm', 'vertical', geometry.rows, activeHeightMm],
  ] as const;
  for (const [field, axis, pixels, active] of axes) {
    const pitch = geometry[field];
    const product = shownMm(pixels * ticks(pitch), Math.round);
    if (Math.abs(product - active) > active * PITCH_TOLERANCE)
      yield problem(`geometry.${field}`, 'spec-pitch-mismatch', { pixels, pitch, product, active });
    const { total, frontPorch, backPorch, pulse } = timing[axis];
    const sum = pixels + frontPorch.typ + backPorch.typ + (timing.backPorchIncludesPulse ? 0 : (pulse.typ ?? 0));
    if (sum !== total.typ) yield problem(`timing.${axis}.total`, 'spec-timing-sum', { sum, total: total.typ });
  }
  if (geometry.outlineWidthMm < activeWidthMm || geometry.outlineHeightMm < activeHeightMm)
    yield problem('geometry', 'spec-outline-too-small');
  for (const [set, { points }] of optical.pointSets.entries()) {
    const outside = points.findIndex(({ xMm, yMm }) => xMm > activeWidthMm || yMm > activeHeightMm);
    if (outside >= 0) yield problem(`optical.pointSets.${set}.points.${outside}`, 'spec-point-outside');
  }
}

const IN_ORDER = [
  ['min', 'typ'],
  ['typ', 'max'],
  ['min', 'max'],
] as const;

function* orderWarnings(spec: ModuleSpec): Problems {
  for (const [field, cells] of recordsIn(spec)) {
    for (const [first, second] of IN_ORDER) {
      const [firstValue, secondValue] = [cells[first], cells[second]];
      if (typeof firstValue !== 'number' || typeof secondValue !== 'number' || firstValue <= secondValue) continue;
      yield problem(field, 'spec-out-of-order', { first, firstValue, second, secondValue });
      break;
    }
  }
}

/** What is probably a slip, in the datasheet or in typing it, but leaves the spec usable. */
export function warningsIn(spec: ModuleSpec): SpecProblem[] {
  return [...criteriaWarnings(spec), ...geometryWarnings(spec), ...orderWarnings(spec)];
}
