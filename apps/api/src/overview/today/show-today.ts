import { z } from 'zod';
import {
  concernSchema,
  findConcerns,
  findLotSummaries,
  findNonconformances,
  type LotSummary,
  lotSummarySchema,
  nonconformanceSchema,
  nonconformancesMatching,
  NOT_SET_ASIDE,
  OUTLAST_SIGNATURE,
  WORK,
} from '../../inspection/index.js';
import { Prisma, type Tx } from '../../platform/index.js';
import { findUnitLines, TO_REVIEW, unitLineSchema } from './unit-lines.js';

const SHOWN = 50;
const LISTS = ['toAnswer', 'toInspect', 'toSign', 'toReview', 'toDispose', 'toSettle'] as const;

export const todaySchema = z
  .object({
    /** Each list holds its most urgent 50. */
    toAnswer: z.array(concernSchema),
    toInspect: z.array(lotSummarySchema),
    toSign: z.array(lotSummarySchema),
    toReview: z.array(unitLineSchema),
    toDispose: z.array(nonconformanceSchema),
    /** Decided lots that still have panels on hold. */
    toSettle: z.array(lotSummarySchema),
    /** How many there are in all. The rest are under `/concerns`, `/lots?work=`, `/units?work=review` and `/nonconformances?status=open`. */
    totals: z.record(z.enum(LISTS), z.int()),
  })
  .meta({ id: 'Today' });
export type Today = z.infer<typeof todaySchema>;

/** What was left open at a signature was signed over. What came after it was not. */
export const TO_ANSWER: Prisma.ConcernWhereInput = {
  answer: null,
  AND: [NOT_SET_ASIDE, { OR: [{ kind: { in: OUTLAST_SIGNATURE } }, { lot: { status: { in: ['open', 'sorting'] } } }] }],
};

/** Only a list that is full is counted. */
async function counted<Item>(
  items: Promise<Item[]>,
  count: () => Promise<number>,
): Promise<{ items: Item[]; total: number }> {
  const shown = await items;
  return { items: shown, total: shown.length < SHOWN ? shown.length : await count() };
}

function lotsByDueDate(tx: Tx, where: Prisma.Sql): Promise<{ items: LotSummary[]; total: number }> {
  return counted(findLotSummaries(tx, { where, orderBy: Prisma.sql`l."dueOn", l.id`, take: SHOWN }), async () => {
    const [row] = await tx.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM "Lot" l WHERE ${where}`;
    return row?.total ?? 0;
  });
}

/** Questions that were signed over stay open for good, so the search starts from the few lots that are undecided. */
async function questionsToAnswer(tx: Tx): Promise<{ items: Today['toAnswer']; total: number }> {
  const lots = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Lot" l WHERE status IN ('open', 'sorting')
      AND EXISTS (SELECT FROM "Concern" WHERE "lotId" = l.id AND answer IS NULL OFFSET 0)
    UNION SELECT "lotId" FROM "Concern" WHERE answer IS NULL AND kind = ANY(${OUTLAST_SIGNATURE}::text[])`;
  if (lots.length === 0) return { items: [], total: 0 };
  const where = { ...TO_ANSWER, lotId: { in: lots.map(({ id }) => id) } };
  return counted(findConcerns(tx, { where, take: SHOWN }), () => tx.concern.count({ where }));
}

export async function showToday(tx: Tx): Promise<Today> {
  const undisposed = nonconformancesMatching({ status: 'open' });
  const [toAnswer, toInspect, toSign, toReview, toDispose, toSettle] = await Promise.all([
    questionsToAnswer(tx),
    lotsByDueDate(tx, WORK.inspect),
    lotsByDueDate(tx, WORK.sign),
    counted(findUnitLines(tx, { where: TO_REVIEW, orderBy: { createdAt: 'asc' }, take: SHOWN }), () =>
      tx.unit.count({ where: TO_REVIEW }),
    ),
    counted(findNonconformances(tx, { where: undisposed, take: SHOWN }), () =>
      tx.nonconformance.count({ where: undisposed }),
    ),
    lotsByDueDate(tx, WORK.settle),
  ]);
  return {
    toAnswer: toAnswer.items,
    toInspect: toInspect.items,
    toSign: toSign.items,
    toReview: toReview.items,
    toDispose: toDispose.items,
    toSettle: toSettle.items,
    totals: {
      toAnswer: toAnswer.total,
      toInspect: toInspect.total,
      toSign: toSign.total,
      toReview: toReview.total,
      toDispose: toDispose.total,
      toSettle: toSettle.total,
    },
  };
}
