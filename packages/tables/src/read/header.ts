import { HEADER_SEARCH_ROWS } from './limits.js';
import { filledCells, type Cell, type SheetRow } from './sheet.js';
import type { ColumnSpec } from './table.js';

const LONGEST_HEADING = 120;
const EASTERN = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Katakana}\p{sc=Hiragana}]/gu;

/** Odoo heads a line's column with the path to it, as in "Operations/Product". */
const PATH =
  /^(?:(?:detailed )?operations?|(?:stock )?moves?|(?:stock )?move lines?|order lines?|\w+_ids\w*|作业|明细(?:信息)?)[^/.]{0,20}[/.]/i;

export function keyOf(heading: string): string {
  const bare = heading.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return bare
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A heading as written, without its bracketed unit, and each half of a bilingual one. */
export function keysOf(heading: string): string[] {
  if (heading.length > LONGEST_HEADING) return [];
  const unitless = heading.normalize('NFKC').replace(/\([^)]*\)|\[[^\]]*\]|【[^】]*】/g, '');
  const halves = [unitless.replace(EASTERN, ''), unitless.match(EASTERN)?.join('') ?? ''];
  return [heading, unitless, unitless.replace(PATH, ''), ...halves].map(keyOf).filter((key) => key !== '');
}

export interface Header<Key extends string> {
  /** Its place among the sheet's rows. */
  index: number;
  /** The columns that have the best claim to each field. */
  claims: Map<Key, number[]>;
  /** A required field counts for more than all the optional ones. */
  score: number;
}

export class HeaderFinder<Key extends string> {
  private readonly fields: { key: Key; names: string[]; weight: number }[];

  constructor(columns: Record<Key, ColumnSpec>) {
    this.fields = (Object.entries(columns) as [Key, ColumnSpec][]).map(([key, { names, optional }]) => ({
      key,
      names: names.map(keyOf),
      weight: optional ? 1 : 100,
    }));
  }

  /** The row that names the most fields; failing that, the first of the widest rows. */
  find(rows: readonly SheetRow[]): Header<Key> {
    const candidates = rows.slice(0, HEADER_SEARCH_ROWS).map((row, index) => ({
      ...this.match(row.cells, index),
      width: filledCells(row.cells).length,
    }));
    const widest = Math.max(0, ...candidates.map(({ width }) => width));
    // A line such as "Supplier: Acme" above the table names a field too, but is too narrow to be its header.
    const wide = candidates.filter(({ width, claims }) => claims.size > 1 || width > widest / 2);
    return wide.sort((a, b) => b.score - a.score)[0] ?? { index: 0, claims: new Map(), score: 0 };
  }

  match(cells: readonly Cell[], index: number): Header<Key> {
    const headings = cells.map(({ text }) => keysOf(text));
    const claims = new Map<Key, number[]>();
    const taken = new Set<number>();
    let score = 0;
    for (const { key, names, weight } of this.fields) {
      const named = (name: string): number[] =>
        headings.flatMap((keys, column) => (keys.includes(name) && !taken.has(column) ? [column] : []));
      const columns = names.map(named).find((found) => found.length > 0);
      if (!columns) continue;
      for (const column of columns) taken.add(column);
      claims.set(key, columns);
      score += weight;
    }
    return { index, claims, score };
  }
}

/** Every column that has one of the names, in the order of the names. */
export function columnsNamed(headers: readonly string[], names: readonly string[]): number[] {
  const headings = headers.map(keysOf);
  const found = names
    .map(keyOf)
    .flatMap((name) => headings.flatMap((keys, column) => (keys.includes(name) ? column : [])));
  return [...new Set(found)];
}

/** A list of headings, written with commas. */
export function names(list: string): string[] {
  return list.split(/,\s*/);
}

/** As a spreadsheet letters it: 0 is A. */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
