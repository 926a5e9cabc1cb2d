import { normalCdf, normalQuantile } from '../distributions.js';
import type { Interval } from '../proportion.js';

/** The readings of one lot, as a database can sum them up. */
export interface Subgroup {
  count: number;
  mean: number;
  /** The sum of squared departures from the subgroup's own mean. */
  squares: number;
  range: number;
}

export interface SpecLimits {
  min?: number | null;
  max?: number | null;
}

/** An index is null where it has no meaning: Cp and Pp with one limit, and all of them with no spread. */
export interface Capability {
  count: number;
  mean: number;
  sigmaWithin: number | null;
  sigmaOverall: number | null;
  cp: number | null;
  cpk: number | null;
  pp: number | null;
  ppk: number | null;
}

/** The usual least Ppk of a capable process. */
export const CAPABLE_FROM = 1.33;
/** With fewer readings an index says more of luck than of the process. */
export const MIN_READINGS = 20;

function sumOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

export function subgroupOf(readings: readonly number[]): Subgroup {
  const mean = sumOf(readings, Number) / readings.length;
  const squares = sumOf(readings, (reading) => (reading - mean) ** 2);
  return { count: readings.length, mean, squares, range: Math.max(...readings) - Math.min(...readings) };
}

const d2BySize = new Map<number, number>();

/** The expected range of `size` normal readings, in sigmas. Rounded as the printed tables are, so that results agree. */
export function d2(size: number): number {
  let value = d2BySize.get(size);
  if (value === undefined) {
    const step = 0.05;
    let area = 0;
    for (let z = -8; z <= 8; z += step) area += (1 - normalCdf(z) ** size - normalCdf(-z) ** size) * step;
    value = Math.round(area * 1000) / 1000;
    d2BySize.set(size, value);
  }
  return value;
}

/** From the ranges within lots; where most lots have one reading, from the moving range between those. */
function sigmaWithinOf(subgroups: readonly Subgroup[]): number | null {
  const ranged = subgroups.filter(({ count }) => count > 1);
  const singles = subgroups.filter(({ count }) => count === 1);
  if (ranged.length >= singles.length) return sumOf(ranged, ({ range, count }) => range / d2(count)) / ranged.length;
  const moves = singles.slice(1).map(({ mean }, index) => Math.abs(mean - (singles[index]?.mean ?? mean)));
  return moves.length === 0 ? null : sumOf(moves, Number) / moves.length / d2(2);
}

function indexes(mean: number, sigma: number | null, { min, max }: SpecLimits): [number | null, number | null] {
  // Equal readings can leave a spread of rounding error, which is no evidence of a perfect process.
  if (sigma === null || sigma <= Math.abs(mean) * 1e-12) return [null, null];
  const nearest = Math.min(mean - (min ?? -Infinity), (max ?? Infinity) - mean);
  return [
    min == null || max == null ? null : (max - min) / (6 * sigma),
    Number.isFinite(nearest) ? nearest / (3 * sigma) : null,
  ];
}

/** Cp and Cpk from the spread within subgroups, Pp and Ppk from all readings. Subgroups come in time order. */
export function capability(subgroups: readonly Subgroup[], limits: SpecLimits): Capability {
  const count = sumOf(subgroups, (group) => group.count);
  if (count === 0) throw new RangeError('Capability needs at least one reading');
  const mean = sumOf(subgroups, (group) => group.count * group.mean) / count;
  const squares = sumOf(subgroups, (group) => group.squares + group.count * (group.mean - mean) ** 2);
  const sigmaOverall = count > 1 ? Math.sqrt(squares / (count - 1)) : null;
  const sigmaWithin = sigmaWithinOf(subgroups);
  const [cp, cpk] = indexes(mean, sigmaWithin, limits);
  const [pp, ppk] = indexes(mean, sigmaOverall, limits);
  return { count, mean, sigmaWithin, sigmaOverall, cp, cpk, pp, ppk };
}

/** Bissell's approximate 95% interval. */
export function ppkInterval(ppk: number, count: number): Interval {
  const margin = normalQuantile(0.975) * Math.sqrt(1 / (9 * count) + ppk ** 2 / (2 * (count - 1)));
  return { lower: ppk - margin, upper: ppk + margin };
}

const RECENT_SUBGROUPS = 5;

/**
 * Compares the latest lots (five, or as many more as give enough readings) with those before. Capability is falling
 * when their Ppk is no longer capable and the two intervals do not meet.
 */
export function fallingCapability(
  subgroups: readonly Subgroup[],
  limits: SpecLimits,
): { earlier: number; recent: number } | null {
  const readings = (groups: readonly Subgroup[]): number => sumOf(groups, ({ count }) => count);
  let split = Math.max(0, subgroups.length - RECENT_SUBGROUPS);
  while (split > 0 && readings(subgroups.slice(split)) < MIN_READINGS) split--;
  if (readings(subgroups.slice(0, split)) < MIN_READINGS) return null;

  const earlier = capability(subgroups.slice(0, split), limits);
  const recent = capability(subgroups.slice(split), limits);
  if (earlier.ppk === null || recent.ppk === null || recent.ppk >= CAPABLE_FROM) return null;
  const apart = ppkInterval(recent.ppk, recent.count).upper < ppkInterval(earlier.ppk, earlier.count).lower;
  return apart ? { earlier: earlier.ppk, recent: recent.ppk } : null;
}
