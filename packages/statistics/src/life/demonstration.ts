import { chiSquareQuantile } from '../distributions.js';
import { proportionInterval } from '../proportion.js';

export interface SuccessRun {
  confidence: number;
  /** The test's length as a multiple of the life to be shown. */
  lifetimes?: number | undefined;
  /** The assumed Weibull shape, which matters only where `lifetimes` is not 1. */
  shape?: number | undefined;
}

/** How many units must all survive to show a reliability. */
export function unitsForSuccessRun(reliability: number, { confidence, lifetimes = 1, shape = 1 }: SuccessRun): number {
  return Math.ceil(Math.log1p(-confidence) / (lifetimes ** shape * Math.log(reliability)) - 1e-9);
}

/** The least reliability that is shown when every unit survives. */
export function reliabilityShown(units: number, { confidence, lifetimes = 1, shape = 1 }: SuccessRun): number {
  return (1 - confidence) ** (1 / (units * lifetimes ** shape));
}

/** The exact one-sided lower bound on the share that survives, where some may have failed. */
export function reliabilityLowerBound(units: number, failures: number, confidence: number): number {
  if (failures === 0) return reliabilityShown(units, { confidence });
  return proportionInterval(units - failures, units, 2 * confidence - 1).lower;
}

export interface MtbfTest {
  unitHours: number;
  failures: number;
  confidence: number;
  sides: 1 | 2;
  stoppedOn?: 'time' | 'failure' | undefined;
}

export interface MtbfBounds {
  /** Null with no failures. */
  estimate: number | null;
  lower: number;
  /** Null with no failures, or one side. */
  upper: number | null;
}

/** Assumes a constant failure rate. */
export function mtbfBounds({ unitHours, failures, confidence, sides, stoppedOn = 'time' }: MtbfTest): MtbfBounds {
  if (stoppedOn === 'failure' && failures === 0) throw new RangeError('A test stopped at a failure has one.');
  const tail = (1 - confidence) / sides;
  const degrees = 2 * failures + (stoppedOn === 'time' ? 2 : 0);
  return {
    estimate: failures > 0 ? unitHours / failures : null,
    lower: (2 * unitHours) / chiSquareQuantile(1 - tail, degrees),
    upper: failures > 0 && sides === 2 ? (2 * unitHours) / chiSquareQuantile(tail, 2 * failures) : null,
  };
}
