import { parseCartonLabel, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import { supplierKey } from '../../catalog/index.js';
import { findLotSummaries, listLots, type LotSummary, lotSummarySchema } from '../../inspection/index.js';
import { literalPattern, Prisma, type Tx } from '../../platform/index.js';
import { findUnitLines, unitLineSchema } from './unit-lines.js';

const SHOWN = 6;
const LOT_ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i;
const LAST_CHARACTER = '\u{10FFFF}';

export const searchResultSchema = z.object({
  lots: z.array(lotSummarySchema),
  units: z.array(unitLineSchema),
  suppliers: z.array(z.object({ id: z.uuid(), name: z.string() })),
});
export type SearchResult = z.infer<typeof searchResultSchema>;

async function findLots(tx: Tx, q: string): Promise<LotSummary[]> {
  // The QR code of a stock label holds the address of the lot's page.
  const id = LOT_ID.exec(q)?.[0];
  if (id) return findLotSummaries(tx, { where: Prisma.sql`l.id = ${id}::uuid`, take: 1 });
  return (await listLots(tx, { q, page: 1, pageSize: SHOWN })).items;
}

/** Finds lots, orders, serials and suppliers from typed words or a scanned label. */
export async function search(tx: Tx, text: string): Promise<SearchResult> {
  const { fields } = parseCartonLabel(text);
  const serial = serialKey(fields.serial ?? text);
  const [lots, units, suppliers] = await Promise.all([
    findLots(tx, fields.lotNumber ?? fields.orderNumber ?? text),
    // A range finds the serials that start so, and unlike LIKE it uses the index.
    findUnitLines(tx, {
      where: { serialKey: { gte: serial, lt: serial + LAST_CHARACTER } },
      orderBy: { serialKey: 'asc' },
      take: SHOWN,
    }),
    tx.supplier.findMany({
      where: { nameKey: { contains: literalPattern(supplierKey(text)) } },
      select: { id: true, name: true },
      take: SHOWN,
    }),
  ]);
  return { lots, units, suppliers };
}
