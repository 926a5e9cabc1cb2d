import { serialKey, verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type ListExport,
  lookupText,
  type Page,
  pageOf,
  pageQuerySchema,
  type Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';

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
  query: Pick<Prisma.UnitFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>,
): Promise<UnitLine[]> {
  const select = { id: true, serial: true, verdict: true, lotId: true, lot: { select: { lotNumber: true } } };
  return (await tx.unit.findMany({ ...query, select })).map(({ lot, ...unit }) =>
    unitLineSchema.parse({ ...unit, ...lot }),
  );
}

export const TO_REVIEW: Prisma.UnitWhereInput = {
  verdict: { in: ['review', 'retake'] },
  OR: [
    { purpose: 'sample', lot: { status: 'open' } },
    { purpose: 'sort', lot: { status: 'sorting' } },
  ],
};

const LAST_CHARACTER = '\u{10FFFF}';

export const unitFilterSchema = pageQuerySchema.extend({
  /** How the serial starts. */
  serial: lookupText.optional(),
  /** As on Today: those that wait for a review or a retake. */
  work: z.literal('review').optional(),
  lotId: z.guid().optional(),
});
export type UnitFilter = z.infer<typeof unitFilterSchema>;

/** By serial. */
export async function listUnits(tx: Tx, filter: UnitFilter): Promise<Page<UnitLine>> {
  const start = serialKey(filter.serial ?? '');
  // A range finds the serials that start so, and unlike LIKE it uses the index.
  const where = {
    lotId: filter.lotId,
    serialKey: { gte: start, lt: start + LAST_CHARACTER },
    ...(filter.work && TO_REVIEW),
  };
  return pageOf(
    await findUnitLines(tx, { where, orderBy: [{ serialKey: 'asc' }, { id: 'asc' }], ...windowOf(filter) }),
    filter,
    (unit) => unit,
  );
}

export const UNITS_EXPORT: ListExport<UnitLine> = {
  name: 'Units',
  fields: () => [
    ['Serial', 'text', (row) => row.serial],
    ['Lot', 'text', (row) => row.lotNumber],
    ['Verdict', 'text', (row) => row.verdict],
  ],
};
