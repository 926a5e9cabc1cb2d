import type { Interval } from '../schema/criteria.js';

/**
 * Lengths are whole numbers of ticks, so that 0.4 + 0.2 is exactly 0.6. A tick is a sixth of a nanometre: the centre
 * of a sub-pixel lies at a sixth of the pitch.
 */
export type Ticks = number;

const TICKS_PER_NM = 6;
const NM_PER_MM = 1e6;

export function ticks(mm: number): Ticks {
  return Math.round(mm * NM_PER_MM) * TICKS_PER_NM;
}

/** To a tenth of a micrometre, rounded away from the limit that it broke so that the two never read alike. */
export function shownMm(length: Ticks, round: (value: number) => number): number {
  return round(length / (100 * TICKS_PER_NM)) / 10_000;
}

export function within(length: Ticks, { above, from, upTo, below }: Interval): boolean {
  return (
    (above === undefined || length > ticks(above)) &&
    (from === undefined || length >= ticks(from)) &&
    (upTo === undefined || length <= ticks(upTo)) &&
    (below === undefined || length < ticks(below))
  );
}

export interface Point {
  x: Ticks;
  y: Ticks;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Negative when the points are nearer than the limit, and zero when exactly that far apart. */
export function compareDistance(a: Point, b: Point, limit: Ticks): number {
  const excess = distance(a, b) - limit;
  if (Math.abs(excess) > 1) return excess;
  return Number(BigInt(a.x - b.x) ** 2n + BigInt(a.y - b.y) ** 2n - BigInt(limit) ** 2n);
}

/** A position along a slanted axis. Points in one row or column spread out along it, which keeps sweeps short. */
export function sweepPosition({ x, y }: Point): number {
  return x * Math.cos(0.6) + y * Math.sin(0.6);
}

/** The first position in a sorted list whose value is not below the one given. */
export function lowerBound(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
