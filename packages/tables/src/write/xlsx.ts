import { Readable } from 'node:stream';
import type { CellValue, ColumnDef } from 'hucre';
import { columnLetter } from '../read/header.js';
import { isBlank, type OutputColumn, type OutputSheet, type OutputValue, type StreamedSheet } from './output.js';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const LONGEST_TEXT = 32_767;
const LONGEST_SHEET_NAME = 31;
const WIDTH_ROWS = 200;

function formatOf({ type, decimals }: OutputColumn): string {
  const places = decimals ? `0.${'0'.repeat(decimals)}` : '0';
  if (type === 'text') return '@';
  if (type === 'integer') return '0';
  if (type === 'percent') return `${decimals === undefined ? '0.0' : places}%`;
  if (type === 'date') return 'yyyy-mm-dd';
  if (type === 'datetime') return 'yyyy-mm-dd hh:mm';
  return decimals === undefined ? 'General' : places;
}

function cellOf(value: OutputValue, column: OutputColumn | undefined): CellValue {
  if (typeof value !== 'string') return isBlank(value) ? null : (value ?? null);
  if (column?.type === 'date' || column?.type === 'datetime') {
    // A workbook's dates have no zone: the library stores a Date's UTC fields as they are.
    const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?/.exec(value) ?? [];
    const date = new Date(`${day}T${time}Z`);
    if (day && !Number.isNaN(date.getTime())) return date;
  }
  // XML cannot hold U+FFFE or U+FFFF, and Excel would read _x0041_ as the escape for "A".
  return value
    .slice(0, LONGEST_TEXT)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
}

function widthOf({ columns, rows }: OutputSheet, column: number): number {
  const texts = [columns[column]?.header, ...rows.slice(0, WIDTH_ROWS).map((row) => row[column])];
  const widths = texts.map((text) => (typeof text === 'string' ? text.replace(/[\u2e80-\uffef]/g, '..').length : 8));
  return Math.min(60, Math.max(...widths) + 4);
}

function sheetName(wanted: string, taken: Set<string>): string {
  const legal = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  let name = legal.slice(0, LONGEST_SHEET_NAME);
  // Excel keeps the name "History" for itself.
  for (let copy = 2; taken.has(name.toLowerCase()) || /^history$/i.test(name); copy++)
    name = `${legal.slice(0, LONGEST_SHEET_NAME - 4)} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

function columnsOf(sheet: OutputSheet): ColumnDef[] {
  return sheet.columns.map((column, index) => ({ width: widthOf(sheet, index), numFmt: formatOf(column) }));
}

function rowOf(values: readonly OutputValue[], columns: readonly OutputColumn[] = []): CellValue[] {
  return values.map((value, index) => cellOf(value, columns[index]));
}

/** Typed cells under a frozen, filterable header. Strings are always stored as text, never as formulas. */
export async function writeXlsx(sheets: readonly OutputSheet[]): Promise<Buffer> {
  const hucre = await import('hucre');
  const taken = new Set<string>();
  const written = sheets.map((sheet) => {
    const columns = columnsOf(sheet).map((column, index) => ({ ...column, key: String(index) }));
    const headers = rowOf(sheet.columns.map(({ header }) => header));
    return {
      name: sheetName(sheet.name, taken),
      columns,
      data: [headers, ...sheet.rows.map((row) => rowOf(row, sheet.columns))].map((row) =>
        Object.fromEntries(row.entries()),
      ),
      cells: new Map(headers.map((value, index) => [`0,${index}`, { value, style: { font: { bold: true } } }])),
      freezePane: { rows: 1 },
      autoFilter: { range: `A1:${columnLetter(Math.max(0, columns.length - 1))}1` },
    };
  });
  return Buffer.from(await hucre.writeXlsx({ sheets: written, properties: { creator: 'PanelGate' } }));
}

async function* xlsxChunks({ name, columns, rows }: StreamedSheet): AsyncGenerator<Uint8Array> {
  const { writeXlsxStream } = await import('hucre');
  const source = (async function* (): AsyncGenerator<readonly OutputValue[]> {
    yield* rows;
  })();
  try {
    // The columns' widths are written first, so the rows that set them are read ahead.
    const first: (readonly OutputValue[])[] = [];
    while (first.length < WIDTH_ROWS) {
      const { done, value } = await source.next();
      if (done) break;
      first.push(value);
    }
    const cells = async function* (): AsyncGenerator<CellValue[]> {
      yield rowOf(columns.map(({ header }) => header));
      for (const row of first) yield rowOf(row, columns);
      for await (const row of source) yield rowOf(row, columns);
    };
    const options = { name: sheetName(name, new Set()), columns: columnsOf({ name, columns, rows: first }) };
    yield* writeXlsxStream(cells(), { ...options, freezePane: { rows: 1 } });
  } finally {
    await source.return(undefined);
  }
}

/**
 * One sheet of any length, in memory that does not grow with it: rows are asked for as the bytes are read. Its cells
 * are typed as in `writeXlsx`, and its header is frozen, but neither bold nor filterable. An error of `rows` fails the
 * stream, and closing the stream closes `rows`.
 */
export function streamXlsx(sheet: StreamedSheet): Readable {
  return Readable.from(xlsxChunks(sheet), { objectMode: false });
}
