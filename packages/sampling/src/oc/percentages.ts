/** A fraction as a percentage of up to three digits, without its sign: 0.0065 is "0.65". */
export function formatQuality(fraction: number): string {
  return String(Number((fraction * 100).toPrecision(3)));
}

/** A chance as a percentage. Rounding never turns an unlikely thing into an impossible one, or a likely into a sure one. */
export function formatChance(chance: number): string {
  const percent = chance * 100;
  if (percent > 0 && percent < 0.1) return '<0.1%';
  // The last digits of a sum of chances are noise.
  if (percent > 99.9 && percent < 100 - 1e-9) return '>99.9%';
  return `${Number(percent.toFixed(percent < 10 || percent > 90 ? 1 : 0))}%`;
}
