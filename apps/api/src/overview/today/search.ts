import { parseCartonLabel } from '@panelgate/contracts';
import { z } from 'zod';
import { findCurrent, supplierKey } from '../../catalog/index.js';
import { findLotSummaries, listLots, type LotSummary, lotSummarySchema } from '../../inspection/index.js';
import { literalPattern, type Page, pageOf, Prisma, type Tx, windowOf } from '../../platform/index.js';
import { listUnits, unitLineSchema } from './unit-lines.js';

const FIRST_PAGE = { page: 1, pageSize: 6 };
const LOT_ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i;

export const searchResultSchema = z.object({
  lots: z.array(lotSummarySchema),
  units: z.array(unitLineSchema),
  suppliers: z.array(z.object({ id: z.uuid(), name: z.string() })),
  /** The module that goes by that id or part number. */
  module: z.string().nullable(),
  /** Where a list is cut short: the `q` for `/lots`, the `serial` for `/units`, and whether more suppliers match. */
  more: z.object({ lots: z.string().nullable(), units: z.string().nullable(), suppliers: z.boolean() }),
});
export type SearchResult = z.infer<typeof searchResultSchema>;

/** Some serials and lot numbers read as a label's field, so the text as it was typed comes first. */
async function firstHit<Item>(
  texts: (string | undefined)[],
  find: (text: string) => Promise<Page<Item>>,
): Promise<{ items: Item[]; more: string | null }> {
  for (const text of new Set(texts)) {
    const page = text ? await find(text) : null;
    if (text && page?.items.length) return { items: page.items, more: page.hasMore ? text : null };
  }
  return { items: [], more: null };
}

async function findLots(tx: Tx, q: string): Promise<Page<LotSummary>> {
  // The QR code of a stock label holds the address of the lot's page.
  const id = LOT_ID.exec(q)?.[0];
  if (!id) return listLots(tx, { q, ...FIRST_PAGE });
  return pageOf(
    await findLotSummaries(tx, { where: Prisma.sql`l.id = ${id}::uuid`, take: 1 }),
    FIRST_PAGE,
    (lot) => lot,
  );
}

async function firstModule(tx: Tx, names: (string | undefined)[]): Promise<string | null> {
  for (const name of names) {
    const pinned = name && (await findCurrent(tx, name));
    if (pinned) return pinned.spec.id;
  }
  return null;
}

/** Finds lots, orders, serials, suppliers and modules from typed words or a scanned label. */
export async function search(tx: Tx, text: string): Promise<SearchResult> {
  const { fields } = parseCartonLabel(text);
  const named = { nameKey: { contains: literalPattern(supplierKey(text)) } };
  const [lots, units, suppliers, module] = await Promise.all([
    firstHit([text, fields.lotNumber, fields.orderNumber], (q) => findLots(tx, q)),
    firstHit([text, fields.serial], (serial) => listUnits(tx, { serial, ...FIRST_PAGE })),
    tx.supplier.findMany({
      where: { mergedIntoId: null, OR: [named, { otherNames: { some: named } }] },
      select: { id: true, name: true },
      orderBy: { nameKey: 'asc' },
      ...windowOf(FIRST_PAGE),
    }),
    firstModule(tx, [text, fields.customerPart, fields.makerPart]),
  ]);
  return {
    lots: lots.items,
    units: units.items,
    suppliers: suppliers.slice(0, FIRST_PAGE.pageSize),
    module,
    more: { lots: lots.more, units: units.more, suppliers: suppliers.length > FIRST_PAGE.pageSize },
  };
}
