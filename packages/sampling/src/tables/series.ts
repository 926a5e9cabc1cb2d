/** The columns of every table. Each is about 1.585 times the last, as are the sample sizes: hence the diagonals. */
export const AQLS: readonly number[] = [
  0.01, 0.015, 0.025, 0.04, 0.065, 0.1, 0.15, 0.25, 0.4, 0.65, 1, 1.5, 2.5, 4, 6.5, 10, 15, 25, 40, 65, 100, 150, 250,
  400, 650, 1000,
];

/** Above this, an AQL is in defects per hundred units, not percent defective. */
export const MAX_PERCENT_AQL = 10;

/** The rows. No lot starts at S: only an arrow of the tightened table leads there. */
export const LETTERS: readonly string[] = 'ABCDEFGHJKLMNPQRS'.split('');
export const CODE_LETTERS: readonly string[] = LETTERS.slice(0, -1);

export const SAMPLE_SIZES: readonly number[] = [
  2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150,
];

/** The largest lot of each range but the last, which is open. */
const LOT_RANGES = [8, 15, 25, 50, 90, 150, 280, 500, 1200, 3200, 10_000, 35_000, 150_000, 500_000];

export function lotRangeOf(lotSize: number): number {
  return LOT_RANGES.filter((largest) => lotSize > largest).length;
}

/** Reads a table where a miss can only be a fault in the table itself. */
export function entryAt<Entry>(table: ArrayLike<Entry>, index: number): Entry {
  const entry = table[index];
  if (entry === undefined) throw new RangeError(`A sampling table has no entry ${index}.`);
  return entry;
}

/** An AQL as the tables print it: 0.010, 0.40, 1.0, 10. */
export function formatAql(aql: number): string {
  return aql === 0 || aql >= 10 ? String(aql) : aql.toPrecision(2);
}
