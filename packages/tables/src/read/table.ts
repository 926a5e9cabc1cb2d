import { Refusal, type MessageParams, type MessageCode } from '@panelgate/contracts';
import type { Encoding } from './encoding.js';
import type { TableLimits } from './limits.js';
import type { Cell } from './sheet.js';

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
  /** As written, with the unit added in brackets where the file has a row of units. */
  readonly headers: readonly string[];
  readonly columns: Record<Key, number | null>;
  /** Required fields with no column. */
  readonly missing: readonly Key[];
  /** Fields that two columns have an equal claim to. */
  readonly contested: readonly Key[];
  readonly rows: readonly TableRow<Key>[];
  /** Rows below the header that are not data: totals, comments, units and repeated headers. */
  readonly skipped: readonly { number: number; text: string }[];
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
