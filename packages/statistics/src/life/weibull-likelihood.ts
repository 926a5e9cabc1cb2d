import type { LifeObservation } from './life-data.js';

/**
 * The Weibull as z = shape × (ln t − centre) − offset, with S(t) = exp(−e^z). The log-likelihood is concave in these
 * two parameters, so Newton's method finds the one maximum however flat it is.
 */
export interface Parameters {
  shape: number;
  offset: number;
}

export interface Likelihood extends Parameters {
  value: number;
  gradient: Parameters;
  /** The observed information: minus the second derivatives. */
  information: { shape: number; cross: number; offset: number };
}

/** Keeps e^z, and its square, finite. */
const MAX_Z = 300;
const MAX_ITERATIONS = 200;

export function likelihoodAt(data: readonly LifeObservation[], centre: number, at: Parameters): Likelihood {
  const { shape, offset } = at;
  let value = 0;
  const gradient = { shape: 0, offset: 0 };
  const information = { shape: 0, cross: 0, offset: 0 };
  const hazardAt = (x: number): number => Math.exp(Math.min(MAX_Z, shape * x - offset));
  const addSlope = (x: number, slope: number): void => {
    gradient.shape += slope * x;
    gradient.offset -= slope;
  };
  const addCurvature = (x: number, y: number, curvature: number): void => {
    information.shape -= curvature * x * y;
    information.cross += (curvature * (x + y)) / 2;
    information.offset -= curvature;
  };

  for (const { from, to, count } of data) {
    const x = from > 0 ? Math.log(from) - centre : 0;
    const before = from > 0 ? hazardAt(x) : 0;
    // Every unit survived until `from`.
    value -= count * before;
    addSlope(x, -count * before);
    addCurvature(x, x, -count * before);
    if (to === null) continue;
    if (to === from) {
      value += count * (Math.log(shape / from) + shape * x - offset);
      addSlope(x, count);
      gradient.shape += count / shape;
      information.shape += count / shape ** 2;
      continue;
    }
    const y = Math.log(to) - centre;
    const after = hazardAt(y);
    const rise = after - before;
    const odds = 1 / Math.expm1(rise);
    const bend = -odds * (1 + odds);
    value += count * Math.log(-Math.expm1(-rise));
    addSlope(x, -count * odds * before);
    addSlope(y, count * odds * after);
    addCurvature(x, x, count * (bend * before ** 2 - odds * before));
    addCurvature(y, y, count * (bend * after ** 2 + odds * after));
    addCurvature(x, y, -2 * count * bend * before * after);
  }
  return { shape, offset, value, gradient, information };
}

/** The parameters' covariance: the inverse of the information. A fixed shape has no variance. */
export function covarianceOf({ information }: Likelihood, isShapeFixed: boolean): Likelihood['information'] {
  if (isShapeFixed) return { shape: 0, cross: 0, offset: 1 / information.offset };
  const determinant = information.shape * information.offset - information.cross ** 2;
  return {
    shape: information.offset / determinant,
    cross: -information.cross / determinant,
    offset: information.shape / determinant,
  };
}

/** Null where the likelihood has no maximum. */
export function maximise(
  data: readonly LifeObservation[],
  centre: number,
  start: Parameters,
  isShapeFixed: boolean,
): Likelihood | null {
  let current = likelihoodAt(data, centre, start);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const { gradient } = current;
    const covariance = covarianceOf(current, isShapeFixed);
    const step = {
      shape: covariance.shape * gradient.shape + covariance.cross * gradient.offset,
      offset: covariance.cross * gradient.shape + covariance.offset * gradient.offset,
    };
    const along = (share: number): Likelihood =>
      likelihoodAt(data, centre, {
        shape: current.shape + share * step.shape,
        offset: current.offset + share * step.offset,
      });
    // So close that the gain would be lost in rounding: take the last step on trust.
    if (Math.abs(step.shape) < 1e-6 * current.shape && Math.abs(step.offset) < 1e-6 * (1 + Math.abs(current.offset))) {
      return along(1);
    }
    let next = along(1);
    for (let share = 0.5; !(next.shape > 0 && next.value >= current.value); share /= 2) {
      if (share < 1e-12) return null;
      next = along(share);
    }
    current = next;
  }
  return null;
}
