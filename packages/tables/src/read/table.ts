import { Refusal, type MessageParams, type MessageCode, type Sentence } from '@panelgate/contracts';
import type { Encoding } from './encoding.js';
import type { TableLimits } from './limits.js';
import { EMPTY_CELL, filledCells, type Cell, type SheetRow } from './sheet.js';

export interface ColumnSpec {
  /** Headings, best first. Case, spaces, punctuation, accents and a bracketed unit make no difference. */
  readonly names: readonly string[];
  readonly optional?: boolean;
}

export interface TableOptions<Key extends string> {
  /** The file's name, for messages. */
  source: string;
  columns: Record<Key, ColumnSpec>;
  /** A person's own choice of column, from 0; null leaves a field out. */
  mapping?: Partial<Record<Key, number | null>> | undefined;
  /** The order to assume in a file that has no header at all. */
  headerless?: readonly NoInfer<Key>[];
  headerRow?: number | undefined;
  /** Finds the header's place among the rows where its names cannot. `named` is the place that the names suggest. */
  findHeader?: (rows: readonly SheetRow[], named: number | null) => number | undefined;
  sheet?: string | undefined;
  encoding?: Encoding | undefined;
  limits?: Partial<TableLimits>;
}

export interface TableRow<Key extends string> {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** A field that has no column has an empty cell. */
  readonly cells: Record<Key, Cell>;
  /** Every cell, in the file's order. */
  readonly all: readonly Cell[];
  /** More cells than the header has: a separator inside a value has shifted them. */
  readonly overflows: boolean;
  /** Hidden in its workbook, by hand or by a filter. */
  readonly hidden?: boolean;
}

export interface SkippedRow {
  number: number;
  /** The start of what the row holds. */
  text: string;
  reason: Sentence;
}

export function skippedRow(number: number, cells: readonly Cell[], reason: Sentence): SkippedRow {
  const texts = filledCells(cells).map(({ text }) => text);
  return { number, text: texts.join(' ').slice(0, 80), reason };
}

export interface Table<Key extends string> {
  readonly source: string;
  /** Null in a workbook. */
  readonly encoding: Encoding | null;
  readonly separator: string | null;
  /** Null in a CSV file. */
  readonly sheet: string | null;
  readonly sheets: readonly string[];
  /** Other sheets that fit as well as this one, when none was chosen. */
  readonly rivalSheets: readonly string[];
  readonly headerRow: number | null;
  /** The lines above the header, such as a title or a logger's settings. */
  readonly titles: readonly string[];
  /** As written, with the unit added in brackets where the file has a row of units. */
  readonly headers: readonly string[];
  readonly columns: Record<Key, number | null>;
  /** Required fields with no column. */
  readonly missing: readonly Key[];
  /** Fields that two columns have an equal claim to. */
  readonly contested: readonly Key[];
  readonly rows: readonly TableRow<Key>[];
  /** Rows below the header that are not data: totals, comments, units and repeated headers. */
  readonly skipped: readonly SkippedRow[];
}

export function cellsByField<Key extends string>(
  all: readonly Cell[],
  columns: Record<Key, number | null>,
): Record<Key, Cell> {
  const cells = {} as Record<Key, Cell>;
  for (const key in columns) cells[key] = all[columns[key] ?? -1] ?? EMPTY_CELL;
  return cells;
}

/** The same rows under other columns, where what the cells hold has settled what the headings could not. */
export function withColumns<Key extends string>(table: Table<string>, columns: Record<Key, number | null>): Table<Key> {
  const open = (keys: readonly string[]): Key[] => (keys as Key[]).filter((key) => columns[key] === null);
  const rows = table.rows.map((row) => ({ ...row, cells: cellsByField(row.all, columns) }));
  return { ...table, columns, rows, missing: open(table.missing), contested: open(table.contested) };
}

const SHOWN_LENGTH = 40;

/** A refusal that names the file, row, column and value. `complaint` follows the value: "is not a number." */
export function cellRefusal<Key extends string>(
  table: Table<Key>,
  row: TableRow<Key>,
  key: Key,
  code: MessageCode,
  complaint: string,
  params: MessageParams = {},
): Refusal {
  const { text } = row.cells[key];
  const value = (text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text).replace(/\p{Cc}/gu, '\ufffd');
  const column = table.headers[table.columns[key] ?? -1] || key;
  const message = `${table.source}, row ${row.number}: ${column} ${value && `"${value}" `}${complaint}`;
  return new Refusal('invalid', code, message, { source: table.source, row: row.number, column, value, ...params });
}
