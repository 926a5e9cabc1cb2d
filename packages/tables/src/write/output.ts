export type OutputValue = string | number | boolean | null | undefined;

export interface OutputColumn {
  header: string;
  /**
   * How XLSX types the column; without it, each value keeps its own type. `percent` takes a fraction (0.05 shows as
   * 5%). `date` takes YYYY-MM-DD and `datetime` YYYY-MM-DD HH:mm[:ss], already in the plant's time zone.
   */
  type?: 'text' | 'integer' | 'number' | 'percent' | 'date' | 'datetime';
  /** Places shown for `number` and `percent`. The full value is stored. */
  decimals?: number;
}

export interface OutputSheet {
  name: string;
  columns: readonly OutputColumn[];
  rows: readonly (readonly OutputValue[])[];
}

export interface StreamedSheet extends Omit<OutputSheet, 'rows'> {
  rows: AsyncIterable<readonly OutputValue[]> | Iterable<readonly OutputValue[]>;
}

/** NaN and infinity have no place in a spreadsheet. */
export function isBlank(value: OutputValue): boolean {
  return value == null || (typeof value === 'number' && !Number.isFinite(value));
}
