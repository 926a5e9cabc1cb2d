import type { Band, Interval, RuleOf } from '../schema/criteria.js';
import { type Ticks, within } from './exact.js';
import { holdsUnder, type Reading } from './readings.js';
import { diameterOf } from './size-space.js';
import type { Size } from './subjects.js';

export interface Condition {
  symbol: 'D' | 'W' | 'L';
  interval: Interval;
  measure: (size: Size) => Ticks;
}

export function conditionsOf({ diameterMm, widthMm, lengthMm }: Band): Condition[] {
  const conditions: Condition[] = [];
  if (diameterMm) conditions.push({ symbol: 'D', interval: diameterMm, measure: diameterOf });
  if (widthMm) conditions.push({ symbol: 'W', interval: widthMm, measure: (size) => size.width });
  if (lengthMm) conditions.push({ symbol: 'L', interval: lengthMm, measure: (size) => size.length });
  return conditions;
}

export function inBand(size: Size, band: Band): boolean {
  const met = conditionsOf(band).map(({ interval, measure }) => within(measure(size), interval));
  return band.anyOf && met.length > 0 ? met.includes(true) : !met.includes(false);
}

/** Stands for the sizes that no row of a table covers. */
export const GAP: Band = { outcome: 'unknown' };

function allowance({ outcome, max = 0 }: Band): number {
  return { forbidden: -2, unknown: -1, counted: max, ignored: Number.MAX_SAFE_INTEGER }[outcome];
}

export function bandOf(size: Size, rule: RuleOf<'size-bands'>, reading: Reading): Band {
  const strictestFirst = rule.bands
    .filter((band) => holdsUnder(band.under, reading) && inBand(size, band))
    .sort((a, b) => allowance(a) - allowance(b));
  const lenient = rule.overlapDoubt !== undefined && reading.get(rule.overlapDoubt) === 'lenient';
  return strictestFirst.at(lenient ? -1 : 0) ?? GAP;
}

/** As a datasheet prints it: `0.1 < D ≤ 0.2 mm`. */
export function describeInterval(symbol: string, { above, from, upTo, below }: Interval, unit = 'mm'): string {
  const [low, high] = [above ?? from, upTo ?? below];
  if (high === undefined) return `${symbol} ${above === undefined ? '≥' : '>'} ${low ?? 0} ${unit}`;
  const start = low === undefined ? '' : `${low} ${above === undefined ? '≤' : '<'} `;
  return `${start}${symbol} ${upTo === undefined ? '<' : '≤'} ${high} ${unit}`;
}

export function describeConditions(band: Band): string[] {
  return conditionsOf(band).map(({ symbol, interval }) => describeInterval(symbol, interval));
}

/** In symbols alone, so that it reads the same in every language. */
export function describeBand(band: Band): string {
  return describeConditions(band).join(band.anyOf ? ' / ' : ', ') || 'D ≥ 0 mm';
}
