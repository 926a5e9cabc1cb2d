import type { Sentence } from '@panelgate/contracts';
import gamma from '@stdlib/math-base-special-gamma';
import { chiSquareQuantile, normalQuantile } from '../distributions.js';
import { fitWarnings } from './fit-warnings.js';
import {
  countUnits,
  groupObservations,
  type Interval,
  type LifeObservation,
  type TooLittleData,
  tooLittleData,
} from './life-data.js';
import { covarianceOf, type Likelihood, likelihoodAt, maximise } from './weibull-likelihood.js';

/** With fewer, two parameters and their bounds would be little more than guesses. */
export const MIN_FAILURES = 3;

export interface WeibullFit {
  units: number;
  failures: number;
  /** Of the two-sided bounds, which come from the observed information on a logarithmic scale. */
  confidence: number;
  shape: number;
  scale: number;
  /** The time by which a tenth have failed. */
  b10: number;
  shapeBounds: Interval;
  scaleBounds: Interval;
  b10Bounds: Interval;
  /** Given where the shape is fixed. */
  scaleLikelihoodBounds: Interval | null;
  shapeStandardError: number;
  scaleStandardError: number;
  /** Of the shape with the logarithm of the scale. */
  covariance: number;
  mean: number;
  standardDeviation: number;
  logLikelihood: number;
  /** Where the data cannot carry these figures. */
  warnings: Sentence[];
}

export interface WeibullOptions {
  confidence?: number | undefined;
  /** A shape known from experience; 1 is the exponential distribution. One failure is then enough. */
  shape?: number | undefined;
}

type Estimate = Pick<
  WeibullFit,
  'confidence' | 'shape' | 'scale' | 'shapeStandardError' | 'scaleStandardError' | 'covariance'
>;

function boundsAround(estimate: number, relativeError: number, confidence: number): Interval {
  const factor = Math.exp(normalQuantile((1 + confidence) / 2) * relativeError);
  return { lower: estimate / factor, upper: estimate * factor };
}

/** The time by which a share of the units has failed, with its bounds. */
export function weibullLife(fit: Estimate, shareFailed: number): Interval & { time: number } {
  const z = Math.log(-Math.log1p(-shareFailed));
  const time = fit.scale * Math.exp(z / fit.shape);
  const perShape = -z / fit.shape ** 2;
  const variance =
    (fit.scaleStandardError / fit.scale) ** 2 +
    2 * perShape * fit.covariance +
    (perShape * fit.shapeStandardError) ** 2;
  return { time, ...boundsAround(time, Math.sqrt(variance), fit.confidence) };
}

function objectionTo(data: readonly LifeObservation[], isShapeFixed: boolean): TooLittleData | null {
  const { units, failures } = countUnits(data);
  if (failures === 0) {
    return tooLittleData('no-failures', `None of the ${units} units failed, so there is no life to fit.`, { units });
  }
  if (isShapeFixed) return null;
  if (failures < MIN_FAILURES) {
    const message = `A Weibull fit needs at least ${MIN_FAILURES} failures, and the data has ${failures}.`;
    return tooLittleData('too-few-failures', message, { failures, needed: MIN_FAILURES });
  }
  const firstFound = data.reduce((time, { to }) => Math.min(time, to ?? Infinity), Infinity);
  return data.every(({ from }) => from <= firstFound) ? NO_SPREAD : null;
}

const NO_SPREAD = tooLittleData(
  'no-spread',
  'The data does not show how failures spread over time. Read the units out at more times, or test for longer.',
);

/** Where the log-likelihood has fallen from its maximum by what the confidence allows, on either side. */
function likelihoodBounds(
  data: readonly LifeObservation[],
  centre: number,
  best: Likelihood,
  confidence: number,
): Interval {
  const floor = best.value - chiSquareQuantile(confidence, 1) / 2;
  const edge = (reach: number): number => {
    let [inside, outside] = [best.offset, best.offset + reach];
    for (let halving = 0; halving < 50; halving++) {
      const offset = (inside + outside) / 2;
      if (likelihoodAt(data, centre, { shape: best.shape, offset }).value > floor) inside = offset;
      else outside = offset;
    }
    return Math.exp(centre + inside / best.shape);
  };
  return { lower: edge(-50), upper: edge(50) };
}

/** Fits by maximum likelihood, with exact, interval-censored and right-censored times in any mix. */
export function fitWeibull(
  observations: readonly LifeObservation[],
  { confidence = 0.95, shape: fixedShape }: WeibullOptions = {},
): WeibullFit | TooLittleData {
  const data = groupObservations(observations);
  const isShapeFixed = fixedShape !== undefined;
  const objection = objectionTo(data, isShapeFixed);
  if (objection) return objection;

  const { units, failures } = countUnits(data);
  const centre = Math.log(data.reduce((latest, { from, to }) => Math.max(latest, to ?? from), 0));
  const startShape = fixedShape ?? 1;
  const exposure = data.reduce(
    (sum, { from, to, count }) => sum + count * Math.exp(startShape * (Math.log((from + (to ?? from)) / 2) - centre)),
    0,
  );
  const best = maximise(data, centre, { shape: startShape, offset: Math.log(exposure / failures) }, isShapeFixed);
  if (!best) return NO_SPREAD;

  const { shape, offset } = best;
  const spread = covarianceOf(best, isShapeFixed);
  const scale = Math.exp(centre + offset / shape);
  const [perShape, perOffset] = [-offset / shape ** 2, 1 / shape];
  const logScaleVariance =
    perShape ** 2 * spread.shape + 2 * perShape * perOffset * spread.cross + perOffset ** 2 * spread.offset;
  const estimate = {
    confidence,
    shape,
    scale,
    shapeStandardError: Math.sqrt(spread.shape),
    scaleStandardError: scale * Math.sqrt(logScaleVariance),
    covariance: perShape * spread.shape + perOffset * spread.cross,
  };
  const { time: b10, ...b10Bounds } = weibullLife(estimate, 0.1);
  const scaleBounds = boundsAround(scale, Math.sqrt(logScaleVariance), confidence);
  if (!Number.isFinite(scaleBounds.upper + b10Bounds.upper)) return NO_SPREAD;
  const fit = {
    units,
    failures,
    ...estimate,
    b10,
    shapeBounds: boundsAround(shape, estimate.shapeStandardError / shape, confidence),
    scaleBounds,
    b10Bounds,
    scaleLikelihoodBounds: isShapeFixed ? likelihoodBounds(data, centre, best, confidence) : null,
    mean: scale * gamma(1 + 1 / shape),
    standardDeviation: scale * Math.sqrt(gamma(1 + 2 / shape) - gamma(1 + 1 / shape) ** 2),
    logLikelihood: best.value,
  };
  return { ...fit, warnings: fitWarnings(data, fit) };
}
