import type { Sentence } from '@panelgate/contracts';
import type { LifeObservation } from './life-data.js';
import type { WeibullFit } from './weibull.js';

/** A life of more than this many times the test's length rests on the model, and not on the data. */
const FARTHEST_B10 = 3;
const FARTHEST_SCALE = 10;
/** The ratio of the bounds at which a B10 life says next to nothing. */
const WIDEST_BOUNDS = 100;
/** Steeper than any wear-out: the failures more likely share one event. */
const STEEPEST_SHAPE = 20;

const roughly = (value: number): number => Number(value.toPrecision(2));

/** Says where the data cannot carry a fit that the arithmetic gives all the same. */
export function fitWarnings(data: readonly LifeObservation[], fit: Omit<WeibullFit, 'warnings'>): Sentence[] {
  const warnings: Sentence[] = [];
  const longest = data.reduce((latest, { from, to }) => Math.max(latest, to ?? from), 0);
  if (fit.b10 > FARTHEST_B10 * longest || fit.scale > FARTHEST_SCALE * longest) {
    const times = roughly(Math.max(fit.b10, fit.scale) / longest);
    const message = `The fitted life is ${times} times the longest time observed. That is an extrapolation far beyond the data: do not quote it.`;
    warnings.push({ code: 'fit-extrapolated', message, params: { times } });
  }
  const shape = roughly(fit.shape);
  if (fit.shapeBounds.upper < 1 && fit.shapeStandardError > 0) {
    const message = `A shape of ${shape} means early-life failures, often of a weak part of the lot. They say little about when the rest wears out.`;
    warnings.push({ code: 'fit-early-failures', message, params: { shape } });
  }
  if (fit.shape > STEEPEST_SHAPE) {
    const message = `A shape of ${shape} is implausibly steep. Check whether the failures had one cause, or were only found together.`;
    warnings.push({ code: 'fit-too-steep', message, params: { shape } });
  }
  const ratio = roughly(fit.b10Bounds.upper / fit.b10Bounds.lower);
  if (ratio > WIDEST_BOUNDS) {
    const message = `The bounds on the B10 life differ by a factor of ${ratio}, so the estimate is not meaningful.`;
    warnings.push({ code: 'fit-too-uncertain', message, params: { ratio } });
  }
  return warnings;
}
