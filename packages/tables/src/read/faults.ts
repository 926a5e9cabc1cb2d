import { Refusal } from '@panelgate/contracts';
import type { ColumnSpec, Table, TableRow } from './table.js';

/** What keeps a surveyed table as a whole from being used. */
export function tableFaults<Key extends string>(table: Table<Key>, specs: Record<Key, ColumnSpec>): Refusal[] {
  const { source } = table;
  const faults: Refusal[] = [];
  const nameOf = (field: Key): string => specs[field].names[0] ?? field;
  if (table.missing.length > 0) {
    const missing = table.missing.map((field) => `"${nameOf(field)}"`).join(', ');
    const headings = table.headers.filter((heading) => heading !== '').join(', ');
    const found = headings.replace(/\p{Cc}/gu, '').slice(0, 200);
    const message = `${source} has no column for ${missing}. Its columns are: ${found}.`;
    faults.push(new Refusal('invalid', 'missing-column', message, { source, missing, found }));
  }
  for (const column of table.contested.map(nameOf)) {
    const message = `${source} has more than one column for "${column}". Choose one, or rename the others.`;
    faults.push(new Refusal('invalid', 'repeated-column', message, { source, column }));
  }
  if (faults.length === 0 && table.rivalSheets.length > 0) {
    const sheets = [table.sheet, ...table.rivalSheets].map((name) => `"${name}"`).join(', ');
    const message = `${source} has such a table on several sheets: ${sheets}. Choose the sheet.`;
    faults.push(new Refusal('invalid', 'ambiguous-sheet', message, { source, sheets }));
  }
  if (table.rows.length === 0) {
    faults.push(new Refusal('invalid', 'no-rows', `${source} has no rows below its header.`, { source }));
  }
  return faults;
}

/** Refuses a table that has a fault, or a row whose cells have shifted. */
export function soundTable<Key extends string>(table: Table<Key>, specs: Record<Key, ColumnSpec>): Table<Key> {
  const [fault] = tableFaults(table, specs);
  if (fault) throw fault;
  const shifted = table.rows.find((row) => row.overflows);
  if (shifted) throw overflowRefusal(table, shifted);
  return table;
}

export function overflowRefusal<Key extends string>({ source }: Table<Key>, { number: row }: TableRow<Key>): Refusal {
  const message = `${source}, row ${row}: There are more cells than in the header. Put quotes around a value that holds the separator.`;
  return new Refusal('invalid', 'too-many-cells', message, { source, row });
}
