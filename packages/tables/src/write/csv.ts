import { stringify } from 'csv-stringify/sync';
import { isBlank, type OutputSheet, type OutputValue } from './output.js';

export const CSV_TYPE = 'text/csv; charset=utf-8';

/** A spreadsheet runs text that starts like a formula; an apostrophe keeps it text. Numbers keep their minus sign. */
function fieldOf(value: OutputValue): string {
  if (isBlank(value)) return '';
  return typeof value === 'string' && /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(value) ? `'${value}` : String(value);
}

/** UTF-8 with a byte-order mark and CRLF, which is what Excel needs to open it correctly. */
export function writeCsv({ columns, rows }: Omit<OutputSheet, 'name'>): Buffer {
  const records = [columns.map(({ header }) => header), ...rows].map((row) => row.map(fieldOf));
  // Semicolons and tabs are quoted too: where Excel splits on them, the rest of a value must not become a cell.
  return Buffer.from(stringify(records, { bom: true, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ }));
}
