import type { PanelGeometry } from '@panelgate/contracts';
import { emptyPlane, medianFiltered, type Plane, planeOf } from '../maths/plane.js';
import { median, medianInPlace, quantile, robustSigma } from '../maths/statistics.js';
import { fitSurface, polynomialTerms } from '../maths/surface.js';
import { type Blur, spillOf } from '../register/blur.js';
import { blockMeans, eachBackgroundRow, trimmedMeans } from './blocks.js';
import { removeMoire } from './moire.js';

/** How far each display pixel departs from its surroundings. */
export interface Relief extends Plane {
  /** The standard deviation on a healthy pixel. */
  noise: number;
}

const BLOCK_MM = 1.1;
const LEAST_BLOCK = 4;
/** Anything further than this from the panel's overall shading is a fault, however large. */
const LARGEST_SHADING = 0.22;
/** No lens and backlight together shade a panel by more than this factor. */
const WIDEST_RANGE = 2.2;
const HEALTHY_SPREAD = 0.14;

const RIM_STRETCH = 48;
/** How much the outermost pixels' light may differ from what blur predicts, and still be put down to the optics. */
const RIM_TOLERANCE = 0.2;

function backgroundOf(light: Plane, size: number): Plane {
  const expected = medianFiltered(blockMeans(light, size));
  const typical = quantile(expected.data, 0.6);
  const plausible = expected.data.map((mean) =>
    mean > typical / WIDEST_RANGE && mean < typical * WIDEST_RANGE ? mean : Number.NaN,
  );
  const overall = fitSurface({ ...expected, data: plausible }, (x, y) => polynomialTerms(x, y, 2), 0.02 * typical);
  for (let block = 0; block < expected.data.length; block++) {
    const usual = overall.data[block]!;
    if (!(Math.abs(expected.data[block]! - usual) < LARGEST_SHADING * usual)) expected.data[block] = usual;
  }
  return medianFiltered(trimmedMeans(light, size, expected, HEALTHY_SPREAD));
}

/** An outermost pixel lacks the light that a neighbour would spill into it. Gives that back, in place. */
function restoreRim({ width, height, data }: Plane, blur: Blur): void {
  const [keptAcross, keptDown] = [1 - spillOf(blur.u), 1 - spillOf(blur.v)];
  for (const x of [0, width - 1]) for (let y = 0; y < height; y++) data[y * width + x]! /= keptAcross;
  for (const y of [0, height - 1]) for (let x = 0; x < width; x++) data[y * width + x]! /= keptDown;
}

/** The slightest misplacement changes an outermost pixel's light, but alike for a whole stretch of them. */
function levelRim(data: Float32Array, start: number, step: number, count: number): void {
  const stretch = Math.ceil(count / Math.ceil(count / RIM_STRETCH));
  for (let from = 0; from < count; from += stretch) {
    const losses = new Float32Array(Math.min(stretch, count - from));
    for (let index = 0; index < losses.length; index++) losses[index] = data[start + (from + index) * step]!;
    const usual = medianInPlace(losses);
    const rim = Math.abs(usual) < RIM_TOLERANCE ? usual : 0;
    for (let index = 0; index < losses.length; index++) {
      const at = start + (from + index) * step;
      data[at] = (data[at]! - rim) / (1 - rim);
    }
  }
}

/** The share of its light that each pixel of a lit pattern lacks: 1 where it is dark, negative where it is too bright. */
export function lossOf(light: Plane, phases: Uint16Array, blur: Blur, geometry: PanelGeometry): Relief {
  const { width, height } = light;
  const size = Math.max(LEAST_BLOCK, Math.round(BLOCK_MM / geometry.pitchXMm));
  const loss = emptyPlane(width, height);
  const [source, data] = [light.data, loss.data];
  restoreRim(light, blur);
  eachBackgroundRow(backgroundOf(light, size), size, light, (start, background) => {
    for (let x = 0; x < width; x++) data[start + x] = 1 - source[start + x]! / background[x]! || 0;
  });
  removeMoire(loss, phases);
  for (const column of [0, width - 1]) levelRim(data, column, width, height);
  for (const row of [0, height - 1]) levelRim(data, row * width, 1, width);
  return { ...loss, noise: robustSigma(data) };
}

const DARK_BLOCK = 16;
/** Places within a block that share no row or column, so that a line spoils only one of them. */
const SCATTER = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((index) => ({
  x: (index + 0.5) / 9,
  y: (((index * 4) % 9) + 0.5) / 9,
}));

/** The light that each pixel of a dark photo has beyond its surroundings, and the usual level of those. */
export function glowOf(light: Plane): Relief & { level: number } {
  const { width, height, data: source } = light;
  const samples = new Float32Array(SCATTER.length);
  const blocks = planeOf(Math.ceil(width / DARK_BLOCK), Math.ceil(height / DARK_BLOCK), (blockX, blockY) => {
    const [left, top] = [blockX * DARK_BLOCK, blockY * DARK_BLOCK];
    const [columns, rows] = [Math.min(DARK_BLOCK, width - left), Math.min(DARK_BLOCK, height - top)];
    SCATTER.forEach(({ x, y }, index) => {
      samples[index] = source[(top + Math.floor(y * rows)) * width + left + Math.floor(x * columns)] || 0;
    });
    return medianInPlace(samples);
  });
  const glow = emptyPlane(width, height);
  const { data } = glow;
  eachBackgroundRow(medianFiltered(blocks), DARK_BLOCK, light, (start, background) => {
    for (let x = 0; x < width; x++) data[start + x] = source[start + x]! - background[x]! || 0;
  });
  return { ...glow, noise: robustSigma(data), level: median(blocks.data) };
}
