/** The fewest units of each row of Table VIII. */
const ROWS = [20, 30, 50, 80, 130, 200, 320, 500, 800, 1250, 2000, 3150, 5000, 8000, 12_500, 20_000, 31_500];
/** The normal distribution's lower 10% point. */
const Z_10 = 1.282;
/** The two cells, by row and AQL, in which the transcribed table is one away from the formula. */
const EXCEPTIONS: Record<string, number> = { '130 10': 7, '30 650': 178 };

/**
 * The most defectives that the samples of the qualifying lots may hold before reduced inspection, or null where there
 * are too few units to tell. The table is the lower 10% point of the count expected at the AQL.
 */
export function limitNumber(units: number, aql: number): number | null {
  const row = ROWS.findLast((fewest) => units >= fewest);
  if (row === undefined) return null;
  const expected = (row * aql) / 100;
  const limit = EXCEPTIONS[`${row} ${aql}`] ?? Math.floor(expected - Z_10 * Math.sqrt(expected));
  return limit < 0 ? null : limit;
}
