import { z } from 'zod';
import type { Prisma, Tx } from '../database/database.js';
import { type LotSummary, lotSummarySchema, summariseLot, WITH_SUMMARY } from '../lots/list-lots.js';
import { listNonconformances, nonconformanceSchema } from '../nonconformances/nonconformances.js';
import { findUnitLines, unitLineSchema } from './unit-lines.js';

const SHOWN = 50;

export const todaySchema = z
  .object({
    /** Each list holds its most urgent 50. */
    toInspect: z.array(lotSummarySchema),
    toSign: z.array(lotSummarySchema),
    toReview: z.array(unitLineSchema),
    toDispose: z.array(nonconformanceSchema),
  })
  .meta({ id: 'Today' });
export type Today = z.infer<typeof todaySchema>;

async function lotsByDueDate(tx: Tx, where: Prisma.LotWhereInput): Promise<LotSummary[]> {
  const lots = await tx.lot.findMany({
    where,
    include: WITH_SUMMARY,
    orderBy: [{ dueOn: 'asc' }, { id: 'asc' }],
    take: SHOWN,
  });
  return lots.map(summariseLot);
}

export async function showToday(tx: Tx): Promise<Today> {
  const [toInspect, toSign, toReview, toDispose] = await Promise.all([
    lotsByDueDate(tx, { OR: [{ status: 'open', recommendation: 'continue' }, { status: 'sorting' }] }),
    lotsByDueDate(tx, { status: 'open', recommendation: { not: 'continue' } }),
    findUnitLines(tx, {
      where: {
        verdict: { in: ['review', 'retake'] },
        OR: [
          { purpose: 'sample', lot: { status: 'open' } },
          { purpose: 'sort', lot: { status: 'sorting' } },
        ],
      },
      orderBy: { createdAt: 'asc' },
      take: SHOWN,
    }),
    listNonconformances(tx, { status: 'open', page: 1, pageSize: SHOWN }),
  ]);
  return { toInspect, toSign, toReview, toDispose: toDispose.items };
}
