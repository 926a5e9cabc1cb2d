import { withoutInvisibles } from '@panelgate/contracts';
import { z } from 'zod';
import { findCurrent } from '../../catalog/index.js';
import {
  literalPattern,
  lookupText,
  LotStatus,
  Outcome,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
  Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { findLotSummaries, HELD, type LotSummary } from './lot-summaries.js';

/** Today's lists, over a lot `l`. */
export const WORK = {
  inspect: Prisma.sql`((l.status = 'open' AND l.recommendation = 'continue') OR l.status = 'sorting')`,
  sign: Prisma.sql`(l.status = 'open' AND l.recommendation <> 'continue')`,
  settle: Prisma.sql`(l.status = 'decided' AND ${HELD} > 0)`,
};

export const lotFilterSchema = pageQuerySchema.extend({
  status: z.enum(LotStatus).optional(),
  outcome: z.enum(Outcome).optional(),
  /** As on Today: those to inspect, to sign, or decided with panels still on hold. */
  work: z.enum(['inspect', 'sign', 'settle']).optional(),
  supplierId: z.uuid().optional(),
  /** Its id, or any of its part numbers. */
  module: lookupText.optional(),
  /** Part of a lot number or an order number. */
  q: lookupText.optional(),
});
export type LotFilter = z.infer<typeof lotFilterSchema>;

/** The condition on a lot `l` and its decision `d`. */
export async function lotsMatching(tx: Tx, filter: Omit<LotFilter, keyof PageQuery>): Promise<Prisma.Sql> {
  const { status, outcome, work, supplierId, q } = filter;
  const module = filter.module && ((await findCurrent(tx, filter.module))?.spec.id ?? filter.module);
  const pattern = `%${literalPattern(withoutInvisibles(q ?? ''))}%`;
  const conditions = [
    status && Prisma.sql`l.status = ${status}::"LotStatus"`,
    outcome && Prisma.sql`d.outcome = ${outcome}::"Outcome"`,
    work && WORK[work],
    supplierId && Prisma.sql`l."supplierId" = ${supplierId}::uuid`,
    module && Prisma.sql`l."moduleId" = ${module}`,
    q && Prisma.sql`(l."lotNumber" ILIKE ${pattern} OR l."orderNumber" ILIKE ${pattern})`,
  ].filter((condition) => typeof condition === 'object');
  return Prisma.join([Prisma.sql`true`, ...conditions], ' AND ');
}

/** Newest first. */
export async function listLots(tx: Tx, filter: LotFilter): Promise<Page<LotSummary>> {
  return pageOf(
    await findLotSummaries(tx, { where: await lotsMatching(tx, filter), ...windowOf(filter) }),
    filter,
    (lot) => lot,
  );
}
