import { Refusal } from '@panelgate/contracts';
import { letterToCol, readXlsx } from 'hucre';
import { extentGuard, sheetOf, type Grid } from './grid.js';
import type { TableLimits } from './limits.js';
import { odsGrids } from './ods.js';
import type { Sheet } from './sheet.js';
import { refuseIfTooLong, unzipParts, zipParts } from './workbook-zip.js';
import { xlsGrids } from './xls.js';

/** Excel writes a cell for each place that was ever formatted, and the library would make room for them all. */
const EMPTY_CELL = /<c r="\w{2,10}"(?: [st]="\w{1,10}"){0,2} ?\/>/g;

/** Japanese text carries its pronunciation, which the library would append to it. */
const READING_AID = /<((?:\w+:)?rPh)\b[^<>]*>\s*<[^<>]*>[^<]*<\/[^<>]*>\s*<\/\1>/g;
/** A workbook's dates have no zone, though some exporters add a Z. */
const ZONED_DATE = /(t="d"[^<>]*>\s*<[\w:]+>[\d:.T-]+)Z/g;

const OTHER_SHEET = /\/(?:chartsheet|dialogsheet)"/g;
const STRINGS = 'xl/sharedStrings.xml';

function extentOf(xml: string): [rows: number, columns: number] {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of xml.matchAll(/ r=["']([A-Z]{1,3})(\d+)/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, letterToCol(letters) + 1);
  }
  return [rows, columns];
}

async function xlsxGrids(parts: Map<string, Buffer>, source: string, limits: TableLimits): Promise<Grid[]> {
  const guard = extentGuard(source, limits);
  for (const [path, part] of parts) {
    // The library refuses a workbook with a chart on a sheet of its own, unless that passes for an empty worksheet.
    if (path.endsWith('.rels')) parts.set(path, Buffer.from(part.toString().replace(OTHER_SHEET, '/worksheet"')));
    // Some exporters spell this part's name in another case than they link to it.
    if (/^xl\/sharedstrings\.xml$/i.test(path) && !parts.has(STRINGS)) parts.set(STRINGS, part);
    if (!part.includes('sheetData') && !part.includes('rPh')) continue;
    const xml = part.toString().replace(EMPTY_CELL, '').replace(READING_AID, '').replace(ZONED_DATE, '$1');
    refuseIfTooLong(xml, source, limits);
    guard(...extentOf(xml));
    parts.set(path, Buffer.from(xml));
  }
  const { sheets, dateSystem } = await readXlsx(zipParts(parts), {
    readStyles: true,
    sheets: ({ hidden, veryHidden }) => !hidden && !veryHidden,
  });
  return sheets.map(({ name, rows, merges, rowDefs, cells }) => ({
    name,
    rows,
    merges,
    is1904: dateSystem === '1904',
    isHidden: (row) => rowDefs?.get(row)?.hidden ?? false,
    formatAt: (row, column) => cells?.get(`${row},${column}`)?.style?.numFmt,
  }));
}

async function zippedGrids(bytes: Buffer, source: string, limits: TableLimits): Promise<Grid[]> {
  const parts = unzipParts(bytes, source, limits);
  // A file that was cut short has lost its directory, and perhaps whole sheets.
  if (!bytes.includes('PK\x05\x06', 0, 'latin1')) return [];
  return (parts.has('content.xml') ? odsGrids : xlsxGrids)(parts, source, limits);
}

/** The visible sheets of an XLSX, ODS or XLS file. A formula gives the value that was saved with it. */
export async function readWorkbook(
  bytes: Buffer,
  isZip: boolean,
  source: string,
  limits: TableLimits,
): Promise<Sheet[]> {
  const grids = await (isZip ? zippedGrids(bytes, source, limits) : xlsGrids(bytes, source, limits)).catch(
    (error: unknown) => {
      if (error instanceof Refusal) throw error;
      return [];
    },
  );
  if (grids.length > 0) return grids.map((grid) => sheetOf(grid, source, limits));
  if (!isZip) throw unreadWorkbook(source);
  const message = `${source} is damaged or is not an XLSX or ODS workbook. Save it again as XLSX or CSV.`;
  throw new Refusal('invalid', 'damaged-workbook', message, { source });
}

export function unreadWorkbook(source: string): Refusal {
  const message = `${source} has a password, is damaged, or is in an old format of Excel's. Save it as XLSX or CSV, without a password.`;
  return new Refusal('invalid', 'old-workbook', message, { source });
}
