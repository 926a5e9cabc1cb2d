import { z } from 'zod';
import type { Tx } from '../../platform/index.js';
import { ppmOf, ppmSchema, SAMPLE_SUMS, type SampleSums } from '../scorecard/rate.js';
import { inScope, SAMPLED_LOTS, type Scope } from '../scorecard/scope.js';

export const dateCodeSchema = z
  .object({
    dateCode: z.string().nullable(),
    lots: z.int(),
    inspected: z.int(),
    defective: z.int(),
    ppm: ppmSchema.nullable(),
  })
  .meta({ id: 'DateCodeSplit' });
export type DateCodeSplit = z.infer<typeof dateCodeSchema>;

export async function splitByDateCode(tx: Tx, scope: Scope, minUnits: number): Promise<DateCodeSplit[]> {
  const rows = await tx.$queryRaw<(SampleSums & { dateCode: string | null; lots: number })[]>`
    SELECT l."dateCode", count(*)::int AS lots, ${SAMPLE_SUMS}
    FROM ${SAMPLED_LOTS} WHERE ${inScope(scope)} GROUP BY 1 ORDER BY 1 NULLS LAST`;
  return rows.map((row) => {
    const { dateCode, lots, inspected, defective } = row;
    return { dateCode, lots, inspected, defective, ppm: ppmOf(row, minUnits) };
  });
}
