import { recommendationSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { LotStatus, Outcome, Prisma, type Tx } from '../../platform/index.js';
import { dispositionSchema } from '../nonconformances/nonconformances.js';

export const lotSummarySchema = z
  .object({
    id: z.uuid(),
    supplier: z.string(),
    supplierId: z.uuid(),
    module: z.string(),
    lotNumber: z.string(),
    orderNumber: z.string().nullable(),
    dateCode: z.string().nullable(),
    quantity: z.int(),
    /** How many of them are on hold. */
    held: z.int(),
    /** The skip-lot draw spared it. Its `acts` say whether that still holds. */
    skippable: z.boolean(),
    receivedOn: z.iso.date(),
    dueOn: z.iso.date(),
    claimBy: z.iso.date().nullable(),
    status: z.enum(LotStatus),
    outcome: z.enum(Outcome).nullable(),
    /** What became of the goods of a lot that was not simply accepted. */
    disposition: dispositionSchema.nullable(),
    recommendation: recommendationSchema,
    sampleSize: z.int(),
    unitCount: z.int(),
    simulated: z.boolean(),
    /** Simulated in a real plant, so it takes no part in switching or grades. */
    practice: z.boolean(),
  })
  .meta({ id: 'LotSummary' });
export type LotSummary = z.infer<typeof lotSummarySchema>;

export interface LotSelection {
  /** Over the lot `l` and its decision in force `d`. */
  where: Prisma.Sql;
  orderBy?: Prisma.Sql;
  take: number;
  skip?: number;
}

/** Of a lot `l`. An index of the decided lots that still hold stock has the same expression. */
export const HELD = Prisma.sql`(l.quantity - l."releasedQuantity" - l."rejectedQuantity" - l."labQuantity")`;

const NEWEST_FIRST = Prisma.sql`l."createdAt" DESC, l.id DESC`;

/** One query, since every list of lots comes through here and Prisma would make three and map each field. */
export async function findLotSummaries(tx: Tx, selection: LotSelection): Promise<LotSummary[]> {
  const { where, orderBy = NEWEST_FIRST, take, skip = 0 } = selection;
  const [found] = await tx.$queryRaw<{ lots: string | null }[]>`
    SELECT json_agg(page)::text AS lots FROM (
      SELECT l.id, (SELECT name FROM "Supplier" s WHERE s.id = l."supplierId") AS supplier, l."supplierId",
        l."moduleId" AS module, l."lotNumber", l."orderNumber", l."dateCode", l.quantity, ${HELD} AS held, l.skippable,
        l."receivedOn", l."dueOn", l."claimBy",
        l.status, d.outcome, l.recommendation, l."sampleSize", l."unitCount", l.simulated, l.practice,
        CASE WHEN d.outcome <> 'accept' THEN
          (SELECT disposition FROM "Nonconformance" WHERE "lotId" = l.id AND "sourceId" = d.id) END AS disposition
      FROM "Lot" l LEFT JOIN "Decision" d ON d.id = l."decisionId"
      WHERE ${where} ORDER BY ${orderBy} LIMIT ${take} OFFSET ${skip}
    ) page`;
  return JSON.parse(found?.lots ?? '[]') as LotSummary[];
}
