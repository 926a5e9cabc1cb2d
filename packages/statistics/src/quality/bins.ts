export interface Bins {
  start: number;
  width: number;
}

/** Round histogram bins for `count` readings between `least` and `most`. Bin k is [start + k width, start + (k + 1) width). */
export function histogramBins(least: number, most: number, count: number): Bins {
  const wanted = Math.min(24, Math.max(5, Math.ceil(Math.sqrt(count))));
  const rough = (most - least || Math.abs(most) / 10 || 1) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = tidy(power * ([1, 2, 2.5, 5].find((step) => step * power >= rough) ?? 10));
  return { start: tidy(Math.floor(tidy(least / width)) * width), width };
}

export function binEdge({ start, width }: Bins, index: number): number {
  return tidy(start + index * width);
}

/** Drops binary rounding error, so that 3 × 0.1 is 0.3. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
