import { verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Prisma, Tx } from '../../platform/index.js';

/** A unit in a list that spans lots. */
export const unitLineSchema = z
  .object({
    id: z.uuid(),
    serial: z.string(),
    verdict: verdictSchema.nullable(),
    lotId: z.uuid(),
    lotNumber: z.string(),
  })
  .meta({ id: 'UnitLine' });
export type UnitLine = z.infer<typeof unitLineSchema>;

export async function findUnitLines(
  tx: Tx,
  query: Pick<Prisma.UnitFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<UnitLine[]> {
  const select = { id: true, serial: true, verdict: true, lotId: true, lot: { select: { lotNumber: true } } };
  return (await tx.unit.findMany({ ...query, select })).map(({ lot, ...unit }) =>
    unitLineSchema.parse({ ...unit, ...lot }),
  );
}
