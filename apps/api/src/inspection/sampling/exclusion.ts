import { z } from 'zod';
import type { Unit } from '../../platform/index.js';

export const exclusionSchema = z
  .object({
    reason: z.string(),
    by: z.string(),
    at: z.iso.datetime(),
    /** False for a record of a panel that this lot does not hold. */
    ofThisLot: z.boolean(),
    /** What it was before. */
    purpose: z.enum(['sample', 'sort']),
  })
  .meta({ id: 'Exclusion' });
export type Exclusion = z.infer<typeof exclusionSchema>;

export function exclusionOf({ exclusion }: Pick<Unit, 'exclusion'>): Exclusion | null {
  return exclusionSchema.nullable().parse(exclusion);
}
