import type { Box } from './marks.js';
import { placeOf, type Plane } from './plane.js';

/** The samples that touch `seed` and each other, and belong. They are noted in `taken`. */
export function grow(
  { width, height }: Plane,
  seed: number,
  belongs: (at: number) => boolean,
  taken: Uint8Array,
): number[] {
  const samples = [seed];
  taken[seed] = 1;
  for (const at of samples) {
    const x = at % width;
    const y = (at - x) / width;
    for (let j = Math.max(0, y - 1); j <= Math.min(height - 1, y + 1); j++) {
      for (let i = Math.max(0, x - 1); i <= Math.min(width - 1, x + 1); i++) {
        const next = j * width + i;
        if (taken[next] || !belongs(next)) continue;
        taken[next] = 1;
        samples.push(next);
      }
    }
  }
  return samples;
}

/** Connected areas that hold at least one seed, largest first. */
export function areasOf(
  plane: Plane,
  belongs: (at: number) => boolean,
  isSeed: (at: number) => boolean = belongs,
): number[][] {
  const taken = new Uint8Array(plane.data.length);
  const areas: number[][] = [];
  for (let at = 0; at < taken.length; at++) if (!taken[at] && isSeed(at)) areas.push(grow(plane, at, belongs, taken));
  return areas.sort((one, other) => other.length - one.length);
}

/** An area of a contrast map, measured in photo pixels. */
export interface Blob {
  samples: number[];
  box: Box;
  /** The sample furthest from zero, and its value. */
  peakAt: number;
  peak: number;
  area: number;
  /** The sides of the rectangle with the same second moments. */
  length: number;
  width: number;
}

export function measure(plane: Plane, samples: number[]): Blob {
  const { data, step } = plane;
  let [left, top, right, bottom, peakAt] = [Infinity, Infinity, 0, 0, samples[0]!];
  const sum = { x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
  for (const at of samples) {
    const [x, y] = placeOf(plane, at);
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    if (Math.abs(data[at]!) > Math.abs(data[peakAt]!)) peakAt = at;
    sum.x += x;
    sum.y += y;
    sum.xx += x * x;
    sum.yy += y * y;
    sum.xy += x * y;
  }
  const count = samples.length;
  const xx = sum.xx / count - (sum.x / count) ** 2;
  const yy = sum.yy / count - (sum.y / count) ** 2;
  const xy = sum.xy / count - (sum.x * sum.y) / count ** 2;
  const [mean, skew] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  return {
    samples,
    box: [left - step / 2, top - step / 2, right - left + step, bottom - top + step],
    peakAt,
    peak: data[peakAt]!,
    area: count * step ** 2,
    length: Math.sqrt(12 * (mean + skew) + step ** 2),
    width: Math.sqrt(12 * Math.max(0, mean - skew) + step ** 2),
  };
}

export interface Threshold {
  /** The least contrast, however clean the photo. */
  contrast: number;
  /** The least multiple of the local spread. */
  spreads: number;
}

/** Blobs of one sign that pass the threshold somewhere, each followed out to half of it. */
export function blobsOver(map: Plane, spreadAt: (at: number) => number, threshold: Threshold, sign: number): Blob[] {
  const { data } = map;
  const over = (share: number): ((at: number) => boolean) => {
    const [contrast, spreads] = [share * threshold.contrast, share * threshold.spreads];
    return (at) => sign * data[at]! > contrast && sign * data[at]! > spreads * spreadAt(at);
  };
  return areasOf(map, over(0.5), over(1)).map((samples) => measure(map, samples));
}
