import { columnsNamed } from '../read/header.js';
import { EMPTY_CELL } from '../read/sheet.js';
import { cellsByField, type Table, type TableRow } from '../read/table.js';
import { DOCUMENT_NUMBERS, type ReceiptField } from './columns.js';
import { movementColumns } from './movements.js';

type Row = TableRow<ReceiptField>;

export interface Line extends Row {
  /** It belongs to a receipt that runs over several rows. */
  readonly isGrouped?: boolean;
}

/**
 * Odoo, ERPNext and Kingdee write a receipt's own cells on its first line only. A row that lacks just its supplier
 * is a slip, not such a line: the receipt's number, or else its date, must be left out too.
 */
export function withParentCells(table: Table<ReceiptField>): Table<ReceiptField> & { rows: readonly Line[] } {
  const { headers, columns } = table;
  const document = columnsNamed(headers, DOCUMENT_NUMBERS).find((column) => !Object.values(columns).includes(column));
  const own = [columns.supplier, columns.receivedOn, columns.orderNumber, document, ...movementColumns(headers)];
  const inherited = own.filter((column) => column != null);

  function isChild({ cells, all, overflows }: Row, parent: Row): boolean {
    if (overflows || cells.supplier.text !== '' || parent.cells.supplier.text === '') return false;
    const [number, parents] = [all, parent.all].map((some) => some[document ?? -1]?.text ?? '');
    if (parents !== '') return number === '' || number === parents;
    return number === '' && cells.receivedOn.text === '' && parent.cells.receivedOn.text !== '';
  }

  const rows: Line[] = [];
  let parentAt = -1;
  for (const row of table.rows) {
    const parent = rows[parentAt];
    if (!parent || !isChild(row, parent)) {
      parentAt = rows.push(row) - 1;
      continue;
    }
    const all = Array.from(headers, (_, column) => row.all[column] ?? EMPTY_CELL);
    for (const column of inherited) if (all[column]?.text === '') all[column] = parent.all[column] ?? EMPTY_CELL;
    rows[parentAt] = { ...parent, isGrouped: true };
    rows.push({ ...row, all, cells: cellsByField(all, columns), isGrouped: true });
  }
  return { ...table, rows };
}
