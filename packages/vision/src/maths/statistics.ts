/** Reorders `values`. Hoare's selection: linear time, where a sort would dominate the small stages. */
function select(values: Float32Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[rank]!;
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up]! < pivot) up++;
      while (values[down]! > pivot) down--;
      if (up > down) break;
      const held = values[up]!;
      values[up++] = values[down]!;
      values[down--] = held;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return values[rank] ?? Number.NaN;
}

/** Reorders `values`, to spare a copy in loops. */
export function medianInPlace(values: Float32Array): number {
  return select(values, values.length >> 1);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return select(new Float32Array(values), Math.min(values.length - 1, Math.floor(share * values.length)));
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index]!;
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

const SIGMAS_PER_MEDIAN_DEVIATION = 1.4826;
const ENOUGH_SAMPLES = 4001;

/** The standard deviation about zero of the bulk of `values`, whatever its outliers. */
export function robustSigma(values: ArrayLike<number>): number {
  const count = Math.min(values.length, ENOUGH_SAMPLES);
  const sizes = new Float32Array(count);
  for (let index = 0; index < count; index++)
    sizes[index] = Math.abs(values[Math.floor((index * values.length) / count)]!);
  return SIGMAS_PER_MEDIAN_DEVIATION * medianInPlace(sizes);
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function roundTo(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** 0, 1, … count − 1. */
export function indexes(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
