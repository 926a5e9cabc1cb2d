import { COSINES, SINES } from '../detect/moire.js';
import { robustLeastSquares } from '../maths/least-squares.js';
import { type Plane, planeOf } from '../maths/plane.js';
import { polynomialTerms } from '../maths/surface.js';
import { PHASE_STEPS } from '../sampling/resample.js';
import { type CoarseGrid, coarsen, type Mask } from './coarse.js';

const FITTED_BLOCKS = 900;
/** How a wave's strength may vary over the panel: it follows the blur and the scale. */
const ENVELOPE_TERMS = 3;
const LEAST_SIGMA = 0.01;

/** The mosaic's two waves, across and down, each as a cosine and a sine, as much as is left of them in each block. */
export function mosaicWaves(phases: Uint16Array, mask: Mask, grid: CoarseGrid): Plane[] {
  const wave = { width: grid.geometry.columns, height: grid.geometry.rows, data: new Float32Array(phases.length) };
  const { data } = wave;
  return [0, Math.log2(PHASE_STEPS)].flatMap((shift) =>
    [COSINES, SINES].map((table) => {
      for (let at = 0; at < data.length; at++) data[at] = table[(phases[at]! >> shift) & (PHASE_STEPS - 1)]!;
      return coarsen(wave, mask, grid);
    }),
  );
}

/**
 * Where a display pixel spans a whole, even number of camera pixels, the red and blue moiré slows into blotches that no
 * filter can tell from real ones. But it still follows the mosaic's waves, as strongly as on the rest of the panel.
 */
export function withoutSlowMoire({ width, height, data }: Plane, waves: Plane[]): Plane {
  const terms: number[][] = [];
  const values: number[] = [];

  const step = 2 * Math.floor(data.length / FITTED_BLOCKS / 2) + 1;
  for (let at = 0; at < data.length; at += step) {
    if (!Number.isFinite(data[at])) continue;
    const [x, y] = [(2 * (at % width)) / width - 1, (2 * Math.floor(at / width)) / height - 1];
    const ripples = waves.flatMap((wave) => [wave.data[at]!, wave.data[at]! * x * x, wave.data[at]! * y * y]);
    terms.push([...ripples, ...polynomialTerms(x, y, 1)]);
    values.push(data[at]!);
  }
  const fit = robustLeastSquares(terms, values, LEAST_SIGMA, 1);
  return planeOf(width, height, (column, row) => {
    const at = row * width + column;
    const [xx, yy] = [((2 * column) / width - 1) ** 2, ((2 * row) / height - 1) ** 2];
    let ripple = 0;
    for (let index = 0, term = 0; index < waves.length; index++, term += ENVELOPE_TERMS) {
      ripple += waves[index]!.data[at]! * (fit[term]! + fit[term + 1]! * xx + fit[term + 2]! * yy);
    }
    return data[at]! - ripple;
  });
}
