/** A plain or scientific decimal. `Number` alone would read an empty answer as zero. */
export function decimalOf(text: string | undefined): number | undefined {
  return text !== undefined && /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : undefined;
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
