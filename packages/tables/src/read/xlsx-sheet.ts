import { HEADER_SEARCH_ROWS, tooManyColumns, tooManyRows, type TableLimits } from './limits.js';
import { EMPTY_CELL, textCell, type Cell, type SheetRow } from './sheet.js';
import { walkXml, type Attributes } from './xlsx-parts.js';

export interface WorkbookContext {
  source: string;
  limits: TableLimits;
  strings: readonly Cell[];
  /** By style index. */
  numberCells: readonly ((value: number) => Cell)[];
}

/** XML cannot hold control characters, so a workbook writes them as _x000D_. */
export function stringCell(text: string): Cell {
  return textCell(text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
}

function placeOf(reference: string): { column: number; row: number } {
  const [, letters = '', digits = ''] = /^([A-Z]*)(\d*)/.exec(reference.toUpperCase()) ?? [];
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { column: column - 1, row: Number(digits) };
}

function cellOf({ t: type = 'n', s: style = '0' }: Attributes, value: string, book: WorkbookContext): Cell {
  if (value === '') return EMPTY_CELL;
  if (type === 's') return book.strings[Number(value)] ?? EMPTY_CELL;
  if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
  if (type === 'e') return { text: value, type: 'error' };
  if (type === 'd') return { text: value.replace(/(?:T00:00:00(?:\.0+)?)?Z?$/, ''), type: 'date' };
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return stringCell(value);
  return book.numberCells[Number(style)]?.(number) ?? { text: String(number), number };
}

function setCell(cells: Cell[], column: number, cell: Cell): void {
  while (cells.length < column) cells.push(EMPTY_CELL);
  cells[column] = cell;
}

/** A cell merged downwards, such as one supplier beside three lots, belongs to each of its rows. */
function fillMerges(rows: readonly SheetRow[], ranges: readonly string[]): void {
  const indexes = new Map(rows.map((row, index) => [row.number, index]));
  for (const range of ranges) {
    const [first, last] = range.split(':').map(placeOf);
    const top = indexes.get(first?.row ?? 0);
    if (!first || !last || top === undefined) continue;
    const cell = rows[top]?.cells[first.column];
    for (let index = top + 1; cell?.text; index++) {
      const row = rows[index];
      if (!row || row.number > last.row || row.cells[first.column]?.text) break;
      setCell(row.cells, first.column, cell);
    }
  }
}

export function readWorksheet(part: Buffer | undefined, book: WorkbookContext): SheetRow[] {
  const rows: SheetRow[] = [];
  const merges: string[] = [];
  let row: SheetRow = { number: 0, cells: [] };
  let column = -1;
  let attributes: Attributes = {};
  let value = '';
  let phonetic = false;
  walkXml(part, {
    open(name, opened) {
      if (name === 'row') {
        row = { number: Number(opened.r ?? row.number + 1), cells: [] };
        column = -1;
      } else if (name === 'c') {
        attributes = opened;
        column = opened.r ? placeOf(opened.r).column : column + 1;
        value = '';
      } else if (name === 'rPh') phonetic = true;
      else if (name === 'mergeCell' && opened.ref) merges.push(opened.ref);
    },
    close(name, text) {
      if (name === 'v' || (name === 't' && !phonetic)) value += text;
      else if (name === 'rPh') phonetic = false;
      else if (name === 'c') {
        const cell = cellOf(attributes, value, book);
        if (cell.text === '') return;
        if (column >= book.limits.columns) throw tooManyColumns(book.source, book.limits);
        setCell(row.cells, column, cell);
      } else if (name === 'row' && row.cells.length > 0) {
        if (rows.push(row) > book.limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(book.source, book.limits);
      }
    },
  });
  fillMerges(rows, merges);
  return rows;
}
