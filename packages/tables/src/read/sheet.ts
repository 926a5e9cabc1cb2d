export interface Cell {
  /** As a person sees it, trimmed and on one line. A workbook's date is given in ISO 8601. */
  readonly text: string;
  /** Set where a workbook stores a number, so that its spelling need not be worked out. */
  readonly number?: number;
  /** Set where a workbook stores a date or an error such as #N/A. */
  readonly type?: 'date' | 'error';
}

export interface SheetRow {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  readonly cells: Cell[];
  /** In a text file, the fields on the line, empty ones included. */
  readonly width?: number;
  /** In a workbook, hidden by hand or by a filter. */
  readonly hidden?: boolean;
}

/** The rows that hold something, without their trailing empty cells. */
export interface Sheet {
  readonly name: string | null;
  readonly rows: SheetRow[];
}

export const EMPTY_CELL: Cell = { text: '' };

const PLAIN = /^[!-~]*$/;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

/** Text copied from web pages and fixed-width exports carries characters that nobody can see. */
export function textCell(raw: string): Cell {
  if (raw === '') return EMPTY_CELL;
  if (PLAIN.test(raw)) return { text: raw };
  const visible = raw.replace(INVISIBLE, '').replace(/[\s\0]+/g, ' ');
  return { text: visible.trim().normalize() };
}

export function filledCells(cells: readonly Cell[]): Cell[] {
  return cells.filter((cell) => cell.text !== '');
}
