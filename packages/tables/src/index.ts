export { AmbiguousEncoding, ENCODINGS, type Encoding } from './read/encoding.js';
export { overflowRefusal, tableFaults } from './read/faults.js';
export { TABLE_LIMITS, type TableLimits } from './read/limits.js';
export type { Cell } from './read/sheet.js';
export { readTable, surveyTable } from './read/read-table.js';
export { columnLetter } from './read/header.js';
export {
  cellRefusal,
  type ColumnSpec,
  type SkippedRow,
  type Table,
  type TableOptions,
  type TableRow,
} from './read/table.js';
export { DATE_ORDERS, dateReader, stampToIso, type DateOrder, type Stamp } from './values/dates.js';
export { DECIMAL_MARKS, numberReader, type DecimalMark, type NumberOptions } from './values/numbers.js';
export { CSV_TYPE, streamCsv, writeCsv } from './write/csv.js';
export type { OutputColumn, OutputSheet, OutputValue, StreamedSheet } from './write/output.js';
export { streamXlsx, writeXlsx, XLSX_TYPE } from './write/xlsx.js';
export * from './receipts/import-schemas.js';
export { RECEIPT_FIELDS, type ReceiptField } from './receipts/columns.js';
export * from './receipts/read-receipts.js';
export type { Receipt } from './receipts/receipt-row.js';
export * from './lab/index.js';
