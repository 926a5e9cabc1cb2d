import { Refusal } from '@panelgate/contracts';
import { overflowRefusal, tableFaults } from '../read/faults.js';
import { surveyTable } from '../read/read-table.js';
import type { Table, TableOptions, TableRow } from '../read/table.js';
import { withParentCells } from './child-rows.js';
import { RECEIPT_COLUMNS, RECEIPT_FIELDS, type ReceiptField } from './columns.js';
import type { ReceiptProblem } from './import-schemas.js';
import { movementReader, type Movement } from './movements.js';
import { netMovements, type Entry } from './net-movements.js';
import { settleColumns, unreadDate } from './settle-columns.js';
import { siftRows, type RowChoices } from './sift-rows.js';
import { fieldReaders, type FieldReaders, type Receipt, type ValueOptions } from './receipt-row.js';

export const RECEIPT_LIMITS = { bytes: 10 * 2 ** 20, unzippedBytes: 40 * 2 ** 20, rows: 50_000 };

const MOST_BAD_ROWS = 500;

export interface ReceiptRow {
  number: number;
  /** What could be read; the cells that could not are in `problems`. */
  values: Partial<Receipt>;
  /** Null where the row has a problem. */
  receipt: Receipt | null;
  problems: ReceiptProblem[];
}

export interface Receipts {
  /** Its `skipped` says which rows are no lots, and why. */
  table: Table<ReceiptField>;
  /** What keeps the file as a whole from being read. There are no rows while there is one. */
  faults: Refusal[];
  rows: ReceiptRow[];
}

export type ReceiptOptions = ValueOptions &
  RowChoices &
  Pick<TableOptions<ReceiptField>, 'source' | 'mapping' | 'headerRow' | 'sheet' | 'encoding'>;

export function receiptProblem(refusal: Refusal, row: number | null, field: ReceiptField | null): ReceiptProblem {
  return { row, field, code: refusal.code, message: refusal.message, params: refusal.params };
}

/** One supplier's lot of one module, whatever the letter case and spacing. It may be delivered in several parts. */
export function productionLotKey({
  supplier,
  module,
  lotNumber,
}: Pick<Receipt, 'supplier' | 'module' | 'lotNumber'>): string {
  return [supplier, module, lotNumber]
    .map((text) => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' '))
    .join('\n');
}

/** Deliveries of one production lot are told apart by day and order, where both sides state them. */
export function isSameDelivery(a: Pick<Receipt, 'receivedOn' | 'orderNumber'>, b: typeof a): boolean {
  const agree = (x?: string | null, y?: string | null): boolean => !x || !y || x.toLowerCase() === y.toLowerCase();
  return agree(a.receivedOn, b.receivedOn) && agree(a.orderNumber, b.orderNumber);
}

function readRow(
  table: Table<ReceiptField>,
  row: TableRow<ReceiptField>,
  readers: FieldReaders,
  movement: Movement,
): ReceiptRow {
  const { number } = row;
  const values: Partial<Receipt> = {};
  const problems = row.overflows ? [receiptProblem(overflowRefusal(table, row), number, null)] : [];
  if (movement.kind === 'unknown') problems.push(receiptProblem(movement.question, number, null));
  for (const field of row.overflows ? [] : RECEIPT_FIELDS) {
    try {
      const value = readers[field](row);
      if (value !== undefined) Object.assign(values, { [field]: value });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(receiptProblem(error, number, field));
    }
  }
  return { number, values, receipt: problems.length === 0 ? (values as Receipt) : null, problems };
}

/** Nobody corrects thousands of rows one by one: by then a column is wrong, and reading on only costs time. */
function readRows(
  table: Table<ReceiptField>,
  readers: FieldReaders,
  movementOf: (row: TableRow<ReceiptField>) => Movement,
): Entry[] {
  const entries: Entry[] = [];
  let badRows = 0;
  for (const tableRow of table.rows) {
    const movement = movementOf(tableRow);
    const row = readRow(table, tableRow, readers, movement);
    entries.push({ row, kind: movement.kind, cells: tableRow.all, lot: row.receipt && productionLotKey(row.receipt) });
    if (row.receipt || ++badRows < MOST_BAD_ROWS) continue;
    const params = { source: table.source, row: row.number, limit: MOST_BAD_ROWS };
    const message = `${table.source}, row ${row.number}: Reading stopped here, after ${MOST_BAD_ROWS} rows with problems.`;
    row.problems.push({ row: row.number, field: null, code: 'reading-stopped', message, params });
    break;
  }
  return entries;
}

/** Two rows for one delivery may be two cartons or a slip, and only a person can tell. */
function flagRepeats(rows: readonly ReceiptRow[], source: string): void {
  const firstRows = new Map<string, number>();
  for (const row of rows) {
    if (!row.receipt) continue;
    const { receivedOn, orderNumber = '' } = row.receipt;
    const key = [productionLotKey(row.receipt), receivedOn, orderNumber.toLowerCase()].join('\n');
    const earlier = firstRows.get(key);
    if (earlier === undefined) {
      firstRows.set(key, row.number);
      continue;
    }
    const message = `${source}, row ${row.number}: The same lot is in row ${earlier}. Remove one, or make them one row.`;
    const params = { source, row: row.number, earlier };
    row.problems.push({ row: row.number, field: 'lotNumber', code: 'repeated-lot', message, params });
    row.receipt = null;
  }
}

export function surveyReceipts(
  file: Uint8Array,
  options: Omit<ReceiptOptions, 'resolveModule'>,
): Promise<Table<ReceiptField>> {
  return surveyTable(file, { ...options, columns: RECEIPT_COLUMNS, limits: RECEIPT_LIMITS });
}

/** Reads a list of goods received. */
export async function readReceipts(file: Uint8Array, options: ReceiptOptions): Promise<Receipts> {
  const surveyed = settleColumns(await surveyReceipts(file, options), options);
  const faults = [...tableFaults(surveyed, RECEIPT_COLUMNS), ...unreadDate(surveyed, options)];
  if (faults.length > 0) return { table: surveyed, faults, rows: [] };
  const movementOf = movementReader(surveyed, options.keepRows);
  const sifted = siftRows(withParentCells(surveyed), movementOf, options);
  const { rows, skipped } = netMovements(readRows(sifted, fieldReaders(sifted, options), movementOf), options.source);
  flagRepeats(rows, options.source);
  const table = { ...surveyed, skipped: [...sifted.skipped, ...skipped].sort((a, b) => a.number - b.number) };
  return { table, faults, rows };
}
