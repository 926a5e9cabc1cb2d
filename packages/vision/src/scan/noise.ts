import type { Filters } from './filters.js';
import type { Plane } from './plane.js';

const TILE = 48;

export function quantile(values: ArrayLike<number>, share: number): number {
  return Float32Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? 0;
}

/** A standard deviation that a few faults do not move, but that the thin lines of a pixel grid do. */
export function spreadOf(departures: ArrayLike<number>): number {
  return quantile(Float32Array.from(departures, Math.abs), 0.85) / 1.44;
}

/**
 * The spread of a contrast map around each sample: noise, and what is left of grid and moiré, which come and go across
 * a photo. Samples outside the display are 0 and are left out.
 */
export function localSpread(filters: Filters, { width, height, data }: Plane): (at: number) => number {
  const [across, down] = [Math.max(1, Math.round(width / TILE)), Math.max(1, Math.round(height / TILE))];
  const tileOf = (at: number): number =>
    Math.floor((Math.floor(at / width) * down) / height) * across + Math.floor(((at % width) * across) / width);
  const samples = Array.from({ length: across * down }, (): number[] => []);
  // A prime stride, so that it does not keep step with a pixel grid.
  const stride = data.length > 200_000 ? 13 : 1;
  for (let at = 0; at < data.length; at += stride) if (data[at] !== 0) samples[tileOf(at)]!.push(data[at]!);
  const spreads = Float32Array.from(samples, spreadOf);
  const overall = quantile(spreads.filter(Boolean), 0.5);
  const tiles = filters.median({ width: across, height: down, step: TILE, data: spreads }, 3).data;
  return (at) => Math.max(overall, tiles[tileOf(at)]!);
}
