import { z } from 'zod';
import {
  concernSchema,
  findConcerns,
  findLotSummaries,
  listNonconformances,
  type LotSummary,
  lotSummarySchema,
  nonconformanceSchema,
} from '../../inspection/index.js';
import { Prisma, type Tx } from '../../platform/index.js';
import { findUnitLines, unitLineSchema } from './unit-lines.js';

const SHOWN = 50;

export const todaySchema = z
  .object({
    /** Each list holds its most urgent 50. */
    toAnswer: z.array(concernSchema),
    toInspect: z.array(lotSummarySchema),
    toSign: z.array(lotSummarySchema),
    toReview: z.array(unitLineSchema),
    toDispose: z.array(nonconformanceSchema),
  })
  .meta({ id: 'Today' });
export type Today = z.infer<typeof todaySchema>;

function lotsByDueDate(tx: Tx, where: Prisma.Sql): Promise<LotSummary[]> {
  return findLotSummaries(tx, { where, orderBy: Prisma.sql`l."dueOn", l.id`, take: SHOWN });
}

export async function showToday(tx: Tx): Promise<Today> {
  const [toAnswer, toInspect, toSign, toReview, toDispose] = await Promise.all([
    // What was left open at a signature was signed over. What came after it was not.
    findConcerns(tx, {
      where: { answer: null, OR: [{ kind: 'late-attempt' }, { lot: { status: { not: 'decided' } } }] },
      take: SHOWN,
    }),
    lotsByDueDate(tx, Prisma.sql`(l.status = 'open' AND l.recommendation = 'continue') OR l.status = 'sorting'`),
    lotsByDueDate(tx, Prisma.sql`l.status = 'open' AND l.recommendation <> 'continue'`),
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
  return { toAnswer, toInspect, toSign, toReview, toDispose: toDispose.items };
}
