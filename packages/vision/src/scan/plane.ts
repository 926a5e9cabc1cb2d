import type { Picture } from '../files/picture.js';

/** A gray picture or map, rows from the top. Levels run from 0 to 255, whatever the file's depth. */
export interface Plane {
  width: number;
  height: number;
  /** Photo pixels per sample. */
  step: number;
  data: Float32Array;
}

/** Keeps the memory of a scan bounded, whatever the photo's size. */
const MAX_SAMPLES = 25_000_000;

export function blankLike({ width, height, step }: Plane): Plane {
  return { width, height, step, data: new Float32Array(width * height) };
}

function binned(source: Omit<Picture, 'data'> & { data: ArrayLike<number> }, factor: number): Omit<Plane, 'step'> {
  const { channels, data: samples } = source;
  const [width, height] = [Math.ceil(source.width / factor), Math.ceil(source.height / factor)];
  const data = new Float32Array(width * height);
  for (let y = 0; y < source.height; y++) {
    const row = Math.floor(y / factor);
    const weight = 255 / source.fullScale / Math.min(factor, source.height - row * factor);
    let at = y * source.width * channels;
    for (let x = 0; x < width; x++) {
      const count = Math.min(factor, source.width - x * factor) * channels;
      let sum = 0;
      for (let n = 0; n < count; n++) sum += samples[at++]!;
      data[row * width + x]! += (sum * weight) / count;
    }
  }
  return { width, height, data };
}

/** The channels count alike, so that a dead blue sub-pixel shows as well as a green one. */
export function grayOf(picture: Picture): Plane {
  const step = Math.ceil(Math.sqrt((picture.width * picture.height) / MAX_SAMPLES));
  return { ...binned(picture, step), step };
}

/** Averages squares of `factor` samples a side. */
export function shrink(plane: Plane, factor: number): Plane {
  if (factor <= 1) return plane;
  return { ...binned({ ...plane, channels: 1, fullScale: 255 }, factor), step: plane.step * factor };
}

export function shrinkTo(plane: Plane, longestSide: number): Plane {
  return shrink(plane, Math.ceil(Math.max(plane.width, plane.height) / longestSide));
}

export function crop(plane: Plane, left: number, top: number, width: number, height: number): Plane {
  const part = blankLike({ ...plane, width, height });
  for (let y = 0; y < height; y++) {
    const start = (top + y) * plane.width + left;
    part.data.set(plane.data.subarray(start, start + width), y * width);
  }
  return part;
}

/** Added to a level before dividing by it: near black, a step of one gray value is noise and not contrast. */
export const DARK_OFFSET = 8;

export function contrastOf(plane: Plane, background: Plane): Plane {
  const contrast = blankLike(plane);
  for (let at = 0; at < plane.data.length; at++) {
    contrast.data[at] = (plane.data[at]! - background.data[at]!) / (background.data[at]! + DARK_OFFSET);
  }
  return contrast;
}

/** The photo pixel at the middle of a sample. */
export function placeOf({ width, step }: Plane, at: number): [number, number] {
  return [((at % width) + 0.5) * step, (Math.floor(at / width) + 0.5) * step];
}
