import { clamp } from '../maths/statistics.js';

/** How widely one sub-pixel's light lands, its own size included: standard deviations in display pixels. */
export interface Blur {
  u: number;
  v: number;
}

// The normal distribution as a logistic curve, good to 0.0002.
const LINEAR_TERM = 1.5976;
const CUBIC_TERM = 0.070566;

function normalShareBelow(z: number): number {
  return 1 / (1 + Math.exp(-z * (LINEAR_TERM + CUBIC_TERM * z * z)));
}

/** The share of a sub-pixel's light that falls in a box of one display pixel, `distance` pixels away. */
export function shareAt(distance: number, sigma: number): number {
  return normalShareBelow((distance + 0.5) / sigma) - normalShareBelow((distance - 0.5) / sigma);
}

/** The share that falls beyond one side of its own box. */
export function spillOf(sigma: number): number {
  return normalShareBelow(-0.5 / sigma);
}

export function sigmaOf(spill: number): number {
  const share = clamp(spill, 1e-4, 0.49);
  const logit = Math.log((1 - share) / share);
  let z = logit / LINEAR_TERM;
  for (let round = 0; round < 8; round++) z = (z + logit / (LINEAR_TERM + CUBIC_TERM * z * z)) / 2;
  return 0.5 / z;
}
