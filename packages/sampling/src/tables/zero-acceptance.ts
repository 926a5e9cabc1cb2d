import { lotRangeOf } from './series.js';

const LOT_RANGE_COUNT = 15;

/**
 * Squeglia's c=0 sample sizes. Each AQL's list ends at the largest lot-size range; the ranges before its start are
 * inspected in full.
 */
const SAMPLE_SIZES_BY_AQL = new Map<number, number[]>([
  [0.01, [1250, 1250, 1250, 1250, 1250, 1250]],
  [0.015, [800, 800, 800, 800, 800, 800, 1200]],
  [0.025, [500, 500, 500, 500, 500, 750, 1112]],
  [0.04, [315, 315, 315, 315, 315, 490, 715, 715]],
  [0.065, [200, 200, 200, 200, 200, 300, 476, 476, 556]],
  [0.1, [125, 125, 125, 125, 125, 192, 294, 294, 345, 435]],
  [0.15, [80, 80, 80, 80, 80, 120, 189, 189, 218, 270, 303]],
  [0.25, [50, 50, 50, 50, 75, 116, 116, 135, 170, 200, 244]],
  [0.4, [32, 32, 32, 32, 48, 73, 73, 86, 108, 123, 156, 189]],
  [0.65, [20, 20, 20, 20, 20, 47, 47, 53, 68, 77, 96, 119, 143]],
  [1, [13, 13, 13, 13, 13, 20, 29, 34, 42, 50, 60, 74, 90, 102]],
  [1.5, [8, 8, 8, 8, 12, 19, 21, 27, 35, 38, 46, 56, 64, 64]],
  [2.5, [5, 5, 5, 5, 7, 11, 13, 16, 19, 23, 29, 35, 40, 40, 40]],
  [4, [3, 3, 3, 5, 6, 7, 10, 11, 15, 18, 22, 29, 29, 29, 29]],
  [6.5, [2, 2, 3, 5, 5, 6, 7, 9, 11, 13, 15, 15, 15, 15, 15]],
  [10, [2, 2, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9, 9, 9]],
]);

/** Nothing where the table has no such AQL. */
export function zeroAcceptanceSampleSize(lotSize: number, aql: number): number | undefined {
  const sizes = SAMPLE_SIZES_BY_AQL.get(aql);
  if (!sizes) return undefined;
  const rangesInFull = LOT_RANGE_COUNT - sizes.length;
  return Math.min(lotSize, sizes[lotRangeOf(lotSize) - rangesInFull] ?? lotSize);
}
