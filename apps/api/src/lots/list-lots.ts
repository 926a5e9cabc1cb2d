import { type Recommendation, recommendationSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { LotStatus, Outcome, type Prisma, type Tx } from '../database/database.js';
import { type Page, pageOf, pageQuerySchema, windowOf } from '../http/paging.js';
import { literalPattern, lookupText } from '../http/params.js';
import { dayFromColumn } from '../settings/days.js';

export const lotSummarySchema = z
  .object({
    id: z.uuid(),
    supplier: z.string(),
    supplierId: z.uuid(),
    module: z.string(),
    lotNumber: z.string(),
    orderNumber: z.string().nullable(),
    quantity: z.int(),
    receivedOn: z.iso.date(),
    dueOn: z.iso.date(),
    claimBy: z.iso.date().nullable(),
    status: z.enum(LotStatus),
    outcome: z.enum(Outcome).nullable(),
    recommendation: recommendationSchema,
    sampleSize: z.int(),
    unitCount: z.int(),
    simulated: z.boolean(),
  })
  .meta({ id: 'LotSummary' });
export type LotSummary = z.infer<typeof lotSummarySchema>;

export const WITH_SUMMARY = {
  supplier: { select: { name: true } },
  decision: { select: { outcome: true } },
} satisfies Prisma.LotInclude;

export function summariseLot(lot: Prisma.LotGetPayload<{ include: typeof WITH_SUMMARY }>): LotSummary {
  const { id, supplierId, lotNumber, orderNumber, quantity, status, sampleSize, unitCount, simulated } = lot;
  return {
    id,
    supplier: lot.supplier.name,
    supplierId,
    module: lot.moduleId,
    lotNumber,
    orderNumber,
    quantity,
    receivedOn: dayFromColumn(lot.receivedOn),
    dueOn: dayFromColumn(lot.dueOn),
    claimBy: lot.claimBy && dayFromColumn(lot.claimBy),
    status,
    outcome: lot.decision?.outcome ?? null,
    recommendation: lot.recommendation as Recommendation,
    sampleSize,
    unitCount,
    simulated,
  };
}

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
  const text = q && ({ contains: literalPattern(q), mode: 'insensitive' } as const);
  const rows = await tx.lot.findMany({
    where: {
      status,
      supplierId,
      moduleId: module,
      ...(outcome && { decision: { outcome } }),
      ...(text && { OR: [{ lotNumber: text }, { orderNumber: text }] }),
    },
    include: WITH_SUMMARY,
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    ...windowOf(filter),
  });
  return pageOf(rows, filter, summariseLot);
}
