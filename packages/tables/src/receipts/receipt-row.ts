import { cellRefusal, type Table, type TableRow } from '../read/table.js';
import { dateReader, type DateOrder } from '../values/dates.js';
import type { DecimalMark } from '../values/numbers.js';
import type { ReceiptField } from './columns.js';
import { moduleFinder } from './modules.js';
import { piecesReader } from './pieces.js';

export interface Receipt {
  supplier: string;
  module: string;
  lotNumber: string;
  quantity: number;
  /** Null in a file with no date column: such lots are received on the day of the import. */
  receivedOn: string | null;
  orderNumber?: string | undefined;
  dateCode?: string | undefined;
}

export interface ValueOptions {
  /** Gives a part number's module id, or throws a `Refusal`. */
  resolveModule: (name: string) => string;
  /** Every module's id and part number. With them, other goods are told from a mistyped module, and skipped. */
  moduleNames?: readonly string[] | undefined;
  dateOrder?: DateOrder | undefined;
  decimalMark?: DecimalMark | undefined;
}

type Row = TableRow<ReceiptField>;
export type FieldReaders = { [Field in ReceiptField]: (row: Row) => Receipt[Field] };

const LARGEST_QUANTITY = 10_000_000;

/** A reader for each field, which throws a `Refusal` that names the cell. A quantity may be negative: it undoes a receipt. */
export function fieldReaders(table: Table<ReceiptField>, options: ValueOptions): FieldReaders {
  const readPieces = piecesReader(table, options.decimalMark);
  const readDate = dateReader(table, 'receivedOn', { order: options.dateOrder });
  const moduleOf = moduleFinder(options.resolveModule);

  function needed<Value>(row: Row, field: ReceiptField, value: Value | null | undefined): Value {
    if (value == null) throw cellRefusal(table, row, field, 'empty-cell', 'is empty.');
    return value;
  }

  function text(row: Row, field: ReceiptField, longest: number): string | undefined {
    const cell = row.cells[field];
    if (cell.type === 'error' || /^#(?:N\/A|(?:REF|VALUE|DIV\/0|NUM|NULL)!|NAME\?|#+)$/.test(cell.text)) {
      throw cellRefusal(table, row, field, 'error-cell', 'is a spreadsheet error.');
    }
    if (/\p{Cc}/u.test(cell.text))
      throw cellRefusal(table, row, field, 'control-characters', 'holds control characters.');
    if (cell.text.length > longest) {
      throw cellRefusal(table, row, field, 'text-too-long', `is longer than ${longest} characters.`, { longest });
    }
    return cell.text || undefined;
  }

  /** A spreadsheet turns 3-4 into a date and a long number into 1.23457E+15, and the original is then lost. */
  function identifier(row: Row, field: ReceiptField): string | undefined {
    const { type, number = 0, text: written } = row.cells[field];
    if (type === 'date' || number >= 1e15 || /^\d(?:[.,]\d+)?E\+\d+$/.test(written)) {
      const complaint = 'was changed by the spreadsheet. Format the column as text and enter it again.';
      throw cellRefusal(table, row, field, 'mangled-identifier', complaint);
    }
    return text(row, field, 100);
  }

  return {
    supplier: (row) => needed(row, 'supplier', text(row, 'supplier', 200)),
    module(row) {
      const id = moduleOf(needed(row, 'module', text(row, 'module', 200)));
      if (id !== null) return id;
      const advice = options.moduleNames ? ' Correct it or add the module; if it is other goods, skip the row.' : '';
      throw cellRefusal(table, row, 'module', 'unknown-part-number', `is not a known module.${advice}`);
    },
    lotNumber: (row) => needed(row, 'lotNumber', identifier(row, 'lotNumber')),
    quantity(row) {
      const quantity = needed(row, 'quantity', readPieces(row));
      if (quantity !== 0 && Math.abs(quantity) <= LARGEST_QUANTITY) return quantity;
      const complaint = `is not between 1 and ${LARGEST_QUANTITY}.`;
      throw cellRefusal(table, row, 'quantity', 'quantity-out-of-range', complaint, { largest: LARGEST_QUANTITY });
    },
    receivedOn: (row) => (table.columns.receivedOn === null ? null : needed(row, 'receivedOn', readDate(row)).date),
    orderNumber: (row) => identifier(row, 'orderNumber'),
    dateCode: (row) => text(row, 'dateCode', 20),
  };
}
