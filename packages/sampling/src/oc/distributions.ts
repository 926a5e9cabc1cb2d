/*
 * The chances of 0, 1, 2, … defectives in a sample, up to but not including `limit`. Each runs a recurrence on
 * logarithms, which neither overflows for large samples nor loses digits for large lots.
 */

function fromRatios(
  limit: number,
  first: number,
  logOfFirst: number,
  ratioToNext: (count: number) => number,
): number[] {
  const chances = Array.from({ length: limit }, () => 0);
  let logChance = logOfFirst;
  for (let count = first; count < limit; count++) {
    chances[count] = Math.exp(logChance);
    const ratio = ratioToNext(count);
    if (ratio <= 0) break;
    logChance += Math.log(ratio);
  }
  return chances;
}

export function binomialChances(sampleSize: number, fraction: number, limit: number): number[] {
  if (fraction >= 1) return fromRatios(limit, sampleSize, 0, () => 0);
  const odds = fraction / (1 - fraction);
  return fromRatios(
    limit,
    0,
    sampleSize * Math.log1p(-fraction),
    (count) => ((sampleSize - count) / (count + 1)) * odds,
  );
}

export function poissonChances(mean: number, limit: number): number[] {
  return fromRatios(limit, 0, -mean, (count) => mean / (count + 1));
}

export function hypergeometricChances(
  sampleSize: number,
  lotSize: number,
  defectives: number,
  limit: number,
): number[] {
  const good = lotSize - defectives;
  const fewest = Math.max(0, sampleSize - good);
  // The fewest are found when the sample holds only good units or, if it is too large for that, all the good units.
  const [chosen, among] = [Math.min(sampleSize, good), Math.max(sampleSize, good)];
  let logOfFewest = 0;
  for (let drawn = 0; drawn < chosen; drawn++) logOfFewest += Math.log((among - drawn) / (lotSize - drawn));
  return fromRatios(
    limit,
    fewest,
    logOfFewest,
    (count) => ((defectives - count) * (sampleSize - count)) / ((count + 1) * (good - sampleSize + count + 1)),
  );
}
