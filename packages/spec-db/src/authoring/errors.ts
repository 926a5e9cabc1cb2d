import { ticks } from '../judging/exact.js';
import type { Setting } from '../schema/common.js';
import { DOT_KINDS, type Interval, OVERLAP_READINGS, type Rule, SIZED_KINDS, type Under } from '../schema/criteria.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { problem, type SpecProblem } from './problems.js';

const MAX_COMBINATIONS = 64;

type Problems = Generator<SpecProblem>;

function* duplicates(field: string, values: string[]): Problems {
  for (const [position, value] of values.entries()) {
    if (values.indexOf(value) < position) yield problem(`${field}.${position}`, 'spec-duplicate', { value });
  }
}

function* reference(field: string, value: string | undefined, choices: string[]): Problems {
  if (value === undefined || choices.includes(value)) return;
  yield problem(field, 'spec-unknown-reference', { value, choices: choices.join(', ') || '—' });
}

function idsOf(items: readonly { id: string }[] = []): string[] {
  return items.map(({ id }) => id);
}

function* intervalErrors(field: string, { above, from, upTo, below }: Interval = {}): Problems {
  if ((above !== undefined && from !== undefined) || (upTo !== undefined && below !== undefined))
    yield problem(field, 'spec-double-edge');
  const room = ticks(upTo ?? below ?? Infinity) - ticks(above ?? from ?? 0);
  if (room < 0 || (room === 0 && (above !== undefined || below !== undefined)))
    yield problem(field, 'spec-empty-interval');
}

function* underErrors(field: string, under: Under | undefined, { doubts }: ModuleSpec): Problems {
  if (!under) return;
  const doubt = doubts.find(({ id }) => id === under.doubt);
  if (doubt) yield* reference(`${field}.under.reading`, under.reading, idsOf(doubt.readings));
  else yield* reference(`${field}.under.doubt`, under.doubt, idsOf(doubts));
}

const KINDS_JUDGED: Partial<Record<Rule['type'], readonly string[]>> = {
  adjacent: DOT_KINDS,
  cluster: DOT_KINDS,
  'iso-9241-307': DOT_KINDS,
  'size-bands': [...DOT_KINDS, ...SIZED_KINDS],
  'summed-length': [...DOT_KINDS, ...SIZED_KINDS],
};

function* ruleErrors(field: string, rule: Rule, spec: ModuleSpec): Problems {
  yield* intervalErrors(`${field}.panelInches`, rule.panelInches);
  for (const [side, selectors = []] of Object.entries({ of: rule.of, to: 'to' in rule ? rule.to : [] })) {
    for (const [position, selector] of selectors.entries()) {
      const at = `${field}.${side}.${position}`;
      yield* reference(`${at}.inZone`, selector.inZone, idsOf(spec.criteria.zones));
      yield* reference(`${at}.outsideZone`, selector.outsideZone, idsOf(spec.criteria.zones));
      yield* underErrors(at, selector.under, spec);
      const wrong = selector.kinds.filter((kind) => KINDS_JUDGED[rule.type]?.includes(kind) === false);
      if (wrong.length > 0) yield problem(`${at}.kinds`, 'spec-wrong-kinds', { kinds: wrong.join(', ') });
    }
  }
  if (rule.type !== 'size-bands') return;
  yield* reference(`${field}.overlapDoubt`, rule.overlapDoubt, idsOf(spec.doubts));
  const doubt = spec.doubts.find(({ id }) => id === rule.overlapDoubt);
  if (doubt && idsOf(doubt.readings).sort().join() !== OVERLAP_READINGS.join())
    yield problem(`${field}.overlapDoubt`, 'spec-overlap-readings');
  for (const [position, band] of rule.bands.entries()) {
    const at = `${field}.bands.${position}`;
    if (band.outcome === 'counted' && band.max === undefined) yield problem(`${at}.max`, 'spec-needs-max');
    for (const size of ['diameterMm', 'widthMm', 'lengthMm'] as const)
      yield* intervalErrors(`${at}.${size}`, band[size]);
    yield* underErrors(at, band.under, spec);
  }
}

function* criteriaErrors(spec: ModuleSpec): Problems {
  const { rules, zones } = spec.criteria;
  yield* duplicates('criteria.rules', idsOf(rules));
  yield* duplicates('criteria.zones', idsOf(zones));
  yield* duplicates('checks', idsOf(spec.checks));
  yield* duplicates('doubts', idsOf(spec.doubts));
  for (const [position, rule] of rules.entries()) yield* ruleErrors(`criteria.rules.${position}`, rule, spec);
  for (const [position, zone] of zones.entries()) {
    if (zone.leftMm >= zone.rightMm || zone.topMm >= zone.bottomMm)
      yield problem(`criteria.zones.${position}`, 'spec-empty-zone');
  }
  for (const [position, { readings, settled }] of spec.doubts.entries()) {
    yield* duplicates(`doubts.${position}.readings`, idsOf(readings));
    yield* reference(`doubts.${position}.settled`, settled, idsOf(readings));
  }
  const count = spec.doubts.reduce(
    (product, { readings, settled }) => product * (settled ? 1 : (readings?.length ?? 1)),
    1,
  );
  if (count > MAX_COMBINATIONS) yield problem('doubts', 'spec-too-many-readings', { count, limit: MAX_COMBINATIONS });
}

/** A rig applies these values, so one that could destroy a panel is an error and not a warning. */
function* settingErrors(field: string, setting: Setting, absolute: { min?: number; max?: number } = {}): Problems {
  const { min = -Infinity, typ, max = Infinity } = setting;
  if (typ < min || typ > max) yield problem(`${field}.typ`, 'spec-outside-operating', { value: typ });
  for (const [column, value] of Object.entries(setting)) {
    const limit = Math.min(Math.max(value, absolute.min ?? -Infinity), absolute.max ?? Infinity);
    if (limit !== value) yield problem(`${field}.${column}`, 'spec-beyond-absolute', { value, limit });
  }
}

function* powerErrors({ rails, backlight, powerSequence, touch }: ModuleSpec): Problems {
  const names = rails.map(({ name }) => name);
  const targets = [...names, 'data', 'backlight'];
  yield* duplicates('rails', targets);
  for (const [position, rail] of rails.entries())
    yield* settingErrors(`rails.${position}.volts`, rail.volts, rail.absoluteVolts);
  yield* settingErrors('backlight.volts', backlight.volts, { min: 0, max: backlight.absoluteMaxVolts });
  yield* settingErrors('backlight.currentMa', backlight.currentMa, { min: 0, max: backlight.absoluteMaxMa });
  yield* reference('touch.rail', touch?.rail, names);
  for (const direction of ['on', 'off'] as const) {
    const field = `powerSequence.${direction}`;
    const steps = powerSequence[direction].map(({ target }) => target);
    yield* duplicates(field, steps);
    for (const [position, step] of steps.entries()) yield* reference(`${field}.${position}.target`, step, targets);
    for (const target of targets.filter((each) => !steps.includes(each)))
      yield problem(field, 'spec-missing-step', { target });
  }
}

/** Where the parts of a spec disagree so that it cannot be used. */
export function errorsIn(spec: ModuleSpec): SpecProblem[] {
  const { pointSets, limits } = spec.optical;
  return [
    ...criteriaErrors(spec),
    ...powerErrors(spec),
    ...duplicates('optical.pointSets', idsOf(pointSets)),
    ...limits.flatMap(({ points }, position) => [
      ...reference(`optical.limits.${position}.points`, points, idsOf(pointSets)),
    ]),
    ...duplicates(
      'optical.limits',
      limits.map(({ quantity }) => quantity),
    ),
    ...duplicates('reliability.tests', idsOf(spec.reliability.tests)),
  ];
}
