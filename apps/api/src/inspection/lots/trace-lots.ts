import { lineOfText, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import { currentSpec } from '../../catalog/index.js';
import { found, lookupText, Prisma, type Tx } from '../../platform/index.js';
import { stockFiguresOf, stockFiguresSchema } from '../stock/show-stock.js';
import { serialSchema } from '../units/open-unit.js';
import { findLotSummaries, lotSummarySchema } from './lot-summaries.js';

const MOST_TRACED = 200;

export const tracedLotsSchema = z
  .object({
    /** Newest first. */
    items: z.array(lotSummarySchema.extend({ stock: stockFiguresSchema })),
    hasMore: z.boolean(),
  })
  .meta({ id: 'TracedLots' });
export type TracedLots = z.infer<typeof tracedLotsSchema>;

export const traceQuerySchema = z
  .object({ serial: serialSchema.optional(), dateCode: lineOfText(20).optional(), module: lookupText.optional() })
  .refine(({ serial, dateCode }) => serial ?? dateCode, 'give a serial or a dateCode');
export type TraceQuery = z.infer<typeof traceQuerySchema>;

async function withStock(tx: Tx, where: Prisma.Sql): Promise<TracedLots> {
  const summaries = await findLotSummaries(tx, {
    where: Prisma.sql`l.status <> 'cancelled' AND (${where})`,
    take: MOST_TRACED + 1,
  });
  const rows = await tx.lot.findMany({ where: { id: { in: summaries.map(({ id }) => id) } } });
  const stock = new Map(rows.map((lot) => [lot.id, stockFiguresOf(lot)]));
  const items = summaries.slice(0, MOST_TRACED).map((lot) => ({ ...lot, stock: found(stock.get(lot.id), 'lot') }));
  return { items, hasMore: summaries.length > MOST_TRACED };
}

/** The lots that a failed panel may be from. Only sampled serials are on record, so the date code finds the others. */
export async function traceLots(tx: Tx, { serial, dateCode, module }: TraceQuery): Promise<TracedLots> {
  const either = [
    serial && Prisma.sql`l.id IN (SELECT "lotId" FROM "Unit" WHERE "serialKey" = ${serialKey(serial)})`,
    dateCode && Prisma.sql`l."dateCode" IN (${dateCode}, ${dateCode.toUpperCase()})`,
  ].filter((condition) => typeof condition === 'object');
  const ofModule = module ? Prisma.sql`l."moduleId" = ${(await currentSpec(tx, module)).spec.id}` : Prisma.sql`TRUE`;
  return withStock(tx, Prisma.sql`(${Prisma.join(either, ' OR ')}) AND ${ofModule}`);
}

/** The supplier's other lots of the module with its date code or lot number, from its delivery, or brought back with it. */
export async function sisterLots(tx: Tx, id: string): Promise<TracedLots> {
  const lot = found(await tx.lot.findUnique({ where: { id } }), 'lot');
  const [delivery, original] = [lot.splitFromId ?? lot.id, lot.resubmissionOfId ?? lot.id];
  return withStock(
    tx,
    Prisma.sql`l."supplierId" = ${lot.supplierId}::uuid AND l."moduleId" = ${lot.moduleId} AND l.id <> ${id}::uuid
      AND l.practice = ${lot.practice} AND (l."dateCode" = ${lot.dateCode} OR l."lotNumber" = ${lot.lotNumber}
        OR ${delivery}::uuid IN (l.id, l."splitFromId") OR ${original}::uuid IN (l.id, l."resubmissionOfId"))`,
  );
}
