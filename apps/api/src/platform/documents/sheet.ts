import type { OutputColumn, OutputSheet, OutputValue } from '@panelgate/tables';

export type Field<Row> = [
  header: string,
  type: OutputColumn['type'],
  value: (row: Row) => OutputValue,
  decimals?: number,
];

export function sheetOf<Row>(name: string, rows: readonly Row[], fields: Field<Row>[]): OutputSheet {
  return {
    name,
    columns: fields.map(([header, type, , decimals]) => ({ header, type, decimals })),
    rows: rows.map((row) => fields.map(([, , value]) => value(row))),
  };
}
