import { Refusal } from '@panelgate/contracts';

export interface TableLimits {
  /** The file's size. */
  bytes: number;
  /** A zipped workbook's sheets and strings, unpacked. */
  unzippedBytes: number;
  /** Rows below the header that hold something. */
  rows: number;
  columns: number;
}

const MB = 2 ** 20;

export const TABLE_LIMITS: TableLimits = { bytes: 20 * MB, unzippedBytes: 60 * MB, rows: 200_000, columns: 256 };

/** The header must be among this many rows that hold something. */
export const HEADER_SEARCH_ROWS = 60;

export function tooManyBytes(source: string, limits: TableLimits): Refusal {
  const limit = limits.bytes / MB;
  return new Refusal('too-large', 'table-too-large', `${source} is over the limit of ${limit} MB.`, { source, limit });
}

export function tooManyUnzippedBytes(source: string, limits: TableLimits): Refusal {
  const limit = limits.unzippedBytes / MB;
  const message = `${source} unpacks to more than the limit of ${limit} MB.`;
  return new Refusal('too-large', 'table-unpacks-too-large', message, { source, limit });
}

export function tooManyRows(source: string, { rows: limit }: TableLimits): Refusal {
  const message = `${source} is over the limit of ${limit} rows. Split it into several files.`;
  return new Refusal('too-large', 'table-too-long', message, { source, limit });
}

export function tooManyColumns(source: string, { columns: limit }: TableLimits): Refusal {
  const message = `${source} is over the limit of ${limit} columns.`;
  return new Refusal('too-large', 'table-too-wide', message, { source, limit });
}
