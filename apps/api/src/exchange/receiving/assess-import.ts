import { Refusal, withoutInvisibles } from '@panelgate/contracts';
import {
  type ImportRequest,
  isSameDelivery,
  productionLotKey,
  readReceipts,
  type Receipt,
  receiptProblem,
  type ReceiptRow,
  type Receipts,
} from '@panelgate/tables';
import { moduleResolver, supplierResolver } from '../../catalog/index.js';
import { liesAhead } from '../../inspection/index.js';
import { type Day, dayAt, dayFromColumn, PLANT_SETTINGS, readSettings, type Tx } from '../../platform/index.js';

/** One import is one transaction, which must end well inside its time limit. */
export const MOST_NEW_LOTS = 1000;

export interface AssessedRow extends ReceiptRow {
  status: 'new' | 'known' | 'problem';
  lotId: string | null;
}

export interface Assessment extends Receipts {
  rows: AssessedRow[];
}

type SupplierIdOf = (name: string) => string | undefined;
type KnownLot = Pick<Receipt, 'quantity' | 'receivedOn' | 'orderNumber'> & { id: string };

export async function readImport(tx: Tx, { fileName, content, ...choices }: ImportRequest): Promise<Receipts> {
  const { resolveModule, moduleNames } = await moduleResolver(tx);
  return readReceipts(Buffer.from(content, 'base64'), { ...choices, source: fileName, resolveModule, moduleNames });
}

/** The lots of the file's suppliers, however they were received, by production lot. */
async function knownLots(tx: Tx, receipts: Receipt[], idOf: SupplierIdOf): Promise<Map<string, KnownLot[]>> {
  const lots = await tx.lot.findMany({
    where: { supplierId: { in: [...new Set(receipts.flatMap(({ supplier }) => idOf(supplier) ?? []))] } },
    select: {
      id: true,
      supplierId: true,
      moduleId: true,
      lotNumber: true,
      quantity: true,
      receivedOn: true,
      orderNumber: true,
    },
  });
  const known = new Map<string, KnownLot[]>();
  for (const { id, supplierId, moduleId, lotNumber, quantity, receivedOn, orderNumber } of lots) {
    const key = productionLotKey({ supplier: supplierId, module: moduleId, lotNumber: withoutInvisibles(lotNumber) });
    const lot = { id, quantity, receivedOn: dayFromColumn(receivedOn), orderNumber: orderNumber ?? undefined };
    known.set(key, [...(known.get(key) ?? []), lot]);
  }
  return known;
}

function assessRow(row: ReceiptRow, known: Map<string, KnownLot[]>, source: string, idOf: SupplierIdOf): AssessedRow {
  const { receipt, number } = row;
  if (!receipt) return { ...row, status: 'problem', lotId: null };
  const deliveries =
    known.get(
      productionLotKey({
        ...receipt,
        supplier: idOf(receipt.supplier) ?? '',
        lotNumber: withoutInvisibles(receipt.lotNumber),
      }),
    ) ?? [];
  const matches = deliveries.filter((lot) => isSameDelivery(lot, receipt));
  const lot = matches.find(({ quantity }) => quantity === receipt.quantity) ?? matches[0];
  if (!lot) return { ...row, status: 'new', lotId: null };
  if (lot.quantity === receipt.quantity) {
    // One lot answers for one row: a second row with another order is a second delivery.
    deliveries.splice(deliveries.indexOf(lot), 1);
    return { ...row, status: 'known', lotId: lot.id };
  }
  const params = { source, row: number, quantity: lot.quantity, day: lot.receivedOn ?? '' };
  const message = `${source}, row ${number}: This lot was received on ${params.day} with a quantity of ${lot.quantity}. Correct or remove the row.`;
  const problem = receiptProblem(new Refusal('conflict', 'quantity-differs', message, params), number, 'quantity');
  return { ...row, receipt: null, problems: [problem], status: 'problem', lotId: lot.id };
}

function flagAhead(row: AssessedRow, today: Day, source: string): AssessedRow {
  const day = row.receipt?.receivedOn;
  if (row.status !== 'new' || !day || !liesAhead(day, today)) return row;
  const message = `${source}, row ${row.number}: The date of receipt, ${day}, lies in the future.`;
  const refusal = new Refusal('invalid', 'row-in-future', message, { source, row: row.number, day });
  return { ...row, receipt: null, problems: [receiptProblem(refusal, row.number, 'receivedOn')], status: 'problem' };
}

/** Receiving such a row would be refused, so the preview says it first. */
async function flagDiscontinued(
  tx: Tx,
  rows: AssessedRow[],
  source: string,
  idOf: SupplierIdOf,
): Promise<AssessedRow[]> {
  const stopped = await tx.samplingScheme.findMany({ where: { state: 'discontinued' } });
  return rows.map((row) => {
    if (row.status !== 'new' || !row.receipt) return row;
    const { supplier, module } = row.receipt;
    if (!stopped.some((scheme) => scheme.moduleId === module && scheme.supplierId === idOf(supplier))) return row;
    const message = `${source}, row ${row.number}: Inspection of ${module} from ${supplier} is discontinued. A quality engineer can lift this under Sampling.`;
    const refusal = new Refusal('conflict', 'row-discontinued', message, { source, row: row.number, supplier, module });
    return { ...row, receipt: null, problems: [receiptProblem(refusal, row.number, 'supplier')], status: 'problem' };
  });
}

/** Parts a file's rows into new lots, lots that were already received, and problems. */
export async function assessImport(tx: Tx, { table, faults, rows }: Receipts): Promise<Assessment> {
  const idOf = await supplierResolver(tx);
  const known = await knownLots(
    tx,
    rows.flatMap(({ receipt }) => receipt ?? []),
    idOf,
  );
  const today = dayAt(new Date(), (await readSettings(tx, PLANT_SETTINGS)).timeZone);
  const matched = rows.map((row) => flagAhead(assessRow(row, known, table.source, idOf), today, table.source));
  const assessed = await flagDiscontinued(tx, matched, table.source, idOf);
  if (assessed.filter(({ status }) => status === 'new').length <= MOST_NEW_LOTS)
    return { table, faults, rows: assessed };
  const params = { source: table.source, limit: MOST_NEW_LOTS };
  const message = `${table.source} is over the limit of ${MOST_NEW_LOTS} new lots at once. Split it into several files.`;
  return { table, faults: [new Refusal('too-large', 'too-many-new-lots', message, params)], rows: assessed };
}
