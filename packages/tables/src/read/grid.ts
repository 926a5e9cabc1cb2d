import { dateToSerial, type CellValue, type MergeRange } from 'hucre';
import { HEADER_SEARCH_ROWS, tooManyColumns, tooManyRows, type TableLimits } from './limits.js';
import { numberCellMaker } from './number-formats.js';
import { EMPTY_CELL, textCell, type Cell, type Sheet, type SheetRow } from './sheet.js';

/** A sheet as the library reads it, with what decides how a person sees it. Rows and columns count from 0. */
export interface Grid {
  name: string | null;
  rows: readonly (readonly CellValue[])[];
  merges?: readonly MergeRange[] | undefined;
  is1904?: boolean;
  isHidden: (row: number) => boolean;
  formatAt?: (row: number, column: number) => string | undefined;
}

const ERROR = /^#(?:N\/A|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?)$/;

/** One cell in a far corner makes the library lay out all that lies before it, on every sheet. */
const MOST_PLACES = 20_000_000;
const PLACES_FOR_A_ROW = 12;

/** Takes each sheet's extent before the library reads any, and refuses once they are too large together. */
export function extentGuard(source: string, limits: TableLimits): (rows: number, columns: number) => void {
  let places = 0;
  return (rows, columns) => {
    places += rows * (columns + PLACES_FOR_A_ROW);
    if (places > MOST_PLACES)
      throw columns > limits.columns ? tooManyColumns(source, limits) : tooManyRows(source, limits);
  };
}

/** A cell merged downwards, such as one supplier beside three lots, belongs to each of its rows. */
function fillMerges(rows: readonly SheetRow[], merges: readonly MergeRange[]): void {
  const indexes = new Map(rows.map((row, index) => [row.number - 1, index]));
  for (const { startRow, endRow, startCol: column } of merges) {
    const top = indexes.get(startRow) ?? -1;
    const cell = rows[top]?.cells[column];
    for (let index = top + 1; cell?.text; index++) {
      const row = rows[index];
      if (!row || row.number - 1 > endRow || row.cells[column]?.text) break;
      while (row.cells.length < column) row.cells.push(EMPTY_CELL);
      row.cells[column] = cell;
    }
  }
}

export function sheetOf(grid: Grid, source: string, limits: TableLimits): Sheet {
  const { is1904 = false } = grid;
  const makers = new Map<string, (value: number) => Cell>();

  function cellOf(value: CellValue, row: number, column: number): Cell {
    if (value == null) return EMPTY_CELL;
    if (typeof value === 'string') return ERROR.test(value) ? { text: value, type: 'error' } : textCell(value);
    if (typeof value === 'boolean') return { text: value ? 'TRUE' : 'FALSE' };
    // The library makes a date of every time of day, and misses some formats of dates, so the format decides again.
    const isDate = value instanceof Date;
    const number = isDate ? dateToSerial(value, is1904) : value;
    const format = grid.formatAt?.(row, column)?.slice(0, 255) ?? (isDate ? 'h:mm:ss' : 'General');
    if (!makers.has(format)) makers.set(format, numberCellMaker(format, is1904));
    return makers.get(format)!(number);
  }

  const rows: SheetRow[] = [];
  grid.rows.forEach((values, row) => {
    const used = values.slice(0, values.findLastIndex((value) => value != null && value !== '') + 1);
    const cells = Array.from(used, (value, column) => cellOf(value, row, column));
    cells.length = cells.findLastIndex(({ text }) => text !== '') + 1;
    if (cells.length === 0) return;
    if (cells.length > limits.columns) throw tooManyColumns(source, limits);
    const count = rows.push({ number: row + 1, cells, hidden: grid.isHidden(row) });
    if (count > limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(source, limits);
  });
  fillMerges(rows, grid.merges ?? []);
  return { name: grid.name, rows };
}
