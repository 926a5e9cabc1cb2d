import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import { isBlank, type OutputSheet, type OutputValue, type StreamedSheet } from './output.js';

export const CSV_TYPE = 'text/csv; charset=utf-8';

/** A spreadsheet runs text that starts like a formula; an apostrophe keeps it text. Numbers keep their minus sign. */
function fieldOf(value: OutputValue): string {
  if (isBlank(value)) return '';
  return typeof value === 'string' && /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(value) ? `'${value}` : String(value);
}

// Semicolons and tabs are quoted too: where Excel splits on them, the rest of a value must not become a cell.
const FOR_EXCEL = { bom: true, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ } as const;

/** UTF-8 with a byte-order mark and CRLF, which is what Excel needs to open it correctly. */
export function writeCsv({ columns, rows }: Omit<OutputSheet, 'name'>): Buffer {
  return Buffer.from(
    stringify(
      [columns.map(({ header }) => header), ...rows].map((row) => row.map(fieldOf)),
      FOR_EXCEL,
    ),
  );
}

const ROWS_A_CHUNK = 500;

/** As `writeCsv`, in memory that does not grow with the rows. */
export function streamCsv({ columns, rows }: Omit<StreamedSheet, 'name'>): Readable {
  async function* chunks(): AsyncGenerator<Buffer> {
    yield writeCsv({ columns, rows: [] });
    const waiting: string[][] = [];
    const flush = (): Buffer => Buffer.from(stringify(waiting.splice(0), { ...FOR_EXCEL, bom: false }));
    for await (const row of rows) if (waiting.push(row.map(fieldOf)) === ROWS_A_CHUNK) yield flush();
    yield flush();
  }
  return Readable.from(chunks(), { objectMode: false });
}
