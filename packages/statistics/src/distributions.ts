import beta from '@stdlib/stats-base-dists-beta-cdf';
import inverseBeta from '@stdlib/stats-base-dists-beta-quantile';
import chiSquare from '@stdlib/stats-base-dists-chisquare-cdf';
import inverseChiSquare from '@stdlib/stats-base-dists-chisquare-quantile';
import normal from '@stdlib/stats-base-dists-normal-cdf';
import inverseNormal from '@stdlib/stats-base-dists-normal-quantile';

// Every probability here is the lower tail. Arguments outside a distribution's domain give NaN.

export function normalCdf(z: number): number {
  return normal(z, 0, 1);
}

export function normalQuantile(probability: number): number {
  return inverseNormal(probability, 0, 1);
}

export function chiSquareCdf(x: number, degreesOfFreedom: number): number {
  return chiSquare(x, degreesOfFreedom);
}

export function chiSquareQuantile(probability: number, degreesOfFreedom: number): number {
  return inverseChiSquare(probability, degreesOfFreedom);
}

export function betaCdf(x: number, a: number, b: number): number {
  return beta(x, a, b);
}

export function betaQuantile(probability: number, a: number, b: number): number {
  return inverseBeta(probability, a, b);
}
