import { betaCdf, betaQuantile } from './distributions.js';

export interface Interval {
  lower: number;
  upper: number;
}

/** The exact two-sided (Clopper-Pearson) interval for `count` out of `total`. With no trials it is all of 0 to 1. */
export function proportionInterval(count: number, total: number, confidence = 0.95): Interval {
  if (!(count >= 0 && count <= total)) throw new RangeError(`${count} out of ${total} is not a proportion`);
  const tail = (1 - confidence) / 2;
  return {
    lower: count === 0 ? 0 : betaQuantile(tail, count, total - count + 1),
    upper: count === total ? 1 : betaQuantile(1 - tail, count + 1, total - count),
  };
}

/** The chance of `count` or more events in `trials`, each with the given probability. */
export function binomialAtLeast(count: number, trials: number, probability: number): number {
  if (count <= 0) return 1;
  return count > trials ? 0 : betaCdf(probability, count, trials - count + 1);
}
