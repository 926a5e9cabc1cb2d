import { defectiveRate, type RateTerms } from '@panelgate/statistics';
import { z } from 'zod';
import { Prisma } from '../../platform/index.js';

export interface SampleSums extends RateTerms {
  inspected: number;
  defective: number;
}

/** Selects `SampleSums` over first samples `s`. */
export const SAMPLE_SUMS = Prisma.sql`
  coalesce(sum(s.inspected), 0)::int AS inspected,
  coalesce(sum(s.defective), 0)::int AS defective,
  coalesce(sum(s.weight), 0) AS weight,
  coalesce(sum(s."weightedDefective"), 0) AS "weightedDefective",
  coalesce(sum(s."varianceWeight"), 0) AS "varianceWeight"`;

export const ppmSchema = z
  .object({
    value: z.int(),
    /** The 95% interval. */
    lower: z.int(),
    upper: z.int(),
    /** Fewer units than the grading rules ask for: read the interval, not the value. */
    tooFew: z.boolean(),
  })
  .meta({ id: 'Ppm' });
export type Ppm = z.infer<typeof ppmSchema>;

export function perMillion(fraction: number): number {
  return Math.round(fraction * 1e6);
}

export function ppmOf(sums: SampleSums, minUnits: number): Ppm | null {
  const found = defectiveRate(sums);
  if (!found) return null;
  const { rate, lower, upper } = found;
  const tooFew = sums.inspected < minUnits;
  return { value: perMillion(rate), lower: perMillion(lower), upper: perMillion(upper), tooFew };
}

export function total<Field extends string>(rows: readonly Record<Field, number>[], field: Field): number {
  return rows.reduce((sum, row) => sum + row[field], 0);
}

export function sumSamples(rows: readonly SampleSums[]): SampleSums {
  return {
    inspected: total(rows, 'inspected'),
    defective: total(rows, 'defective'),
    weight: total(rows, 'weight'),
    weightedDefective: total(rows, 'weightedDefective'),
    varianceWeight: total(rows, 'varianceWeight'),
  };
}
