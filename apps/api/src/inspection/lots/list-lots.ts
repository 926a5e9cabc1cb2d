import { z } from 'zod';
import {
  literalPattern,
  lookupText,
  LotStatus,
  Outcome,
  type Page,
  pageOf,
  pageQuerySchema,
  Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { findLotSummaries, type LotSummary } from './lot-summaries.js';

export const lotFilterSchema = pageQuerySchema.extend({
  status: z.enum(LotStatus).optional(),
  outcome: z.enum(Outcome).optional(),
  supplierId: z.uuid().optional(),
  module: lookupText.optional(),
  /** Part of a lot number or an order number. */
  q: lookupText.optional(),
});
export type LotFilter = z.infer<typeof lotFilterSchema>;

/** Newest first. */
export async function listLots(tx: Tx, filter: LotFilter): Promise<Page<LotSummary>> {
  const { status, outcome, supplierId, module, q } = filter;
  const pattern = `%${literalPattern(q ?? '')}%`;
  const conditions = [
    status && Prisma.sql`l.status = ${status}::"LotStatus"`,
    outcome && Prisma.sql`d.outcome = ${outcome}::"Outcome"`,
    supplierId && Prisma.sql`l."supplierId" = ${supplierId}::uuid`,
    module && Prisma.sql`l."moduleId" = ${module}`,
    q && Prisma.sql`(l."lotNumber" ILIKE ${pattern} OR l."orderNumber" ILIKE ${pattern})`,
  ].filter((condition) => typeof condition === 'object');
  const where = Prisma.join([Prisma.sql`true`, ...conditions], ' AND ');
  return pageOf(await findLotSummaries(tx, { where, ...windowOf(filter) }), filter, (lot) => lot);
}
