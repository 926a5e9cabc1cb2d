import { Refusal } from '@panelgate/contracts';
import type { Header, HeaderFinder } from './header.js';
import { isOtherRow, isUnitsRow } from './other-rows.js';
import { EMPTY_CELL, filledCells, type Sheet, type SheetRow } from './sheet.js';
import type { Table, TableOptions, TableRow } from './table.js';

export type Layout<Key extends string> = Omit<Table<Key>, 'encoding' | 'separator' | 'sheets' | 'rivalSheets'>;

function chooseHeader<Key extends string>(
  { rows }: Sheet,
  finder: HeaderFinder<Key>,
  { source, headerRow, headerless }: TableOptions<Key>,
): Header<Key> {
  if (headerRow !== undefined) {
    const index = rows.findIndex((row) => row.number === headerRow);
    if (index >= 0) return finder.match(rows[index]?.cells ?? [], index);
    const message = `${source}, row ${headerRow} is empty, so it cannot be the header.`;
    throw new Refusal('invalid', 'empty-header-row', message, { source, row: headerRow });
  }
  const found = finder.find(rows);
  const startsWithFigures = filledCells(rows[0]?.cells ?? []).every(({ text }) => /^[-+.]?\d/.test(text));
  if (found.score > 0 || !headerless || !startsWithFigures) return found;
  return { index: -1, claims: new Map(headerless.map((key, column) => [key, [column]])), score: 0 };
}

function assignColumns<Key extends string>(
  { claims }: Header<Key>,
  { columns: specs, mapping = {} }: TableOptions<Key>,
): Pick<Table<Key>, 'columns' | 'missing' | 'contested'> {
  const keys = Object.keys(specs) as Key[];
  const chosen = new Set(Object.values(mapping));
  const columns = {} as Record<Key, number | null>;
  const contested: Key[] = [];
  for (const key of keys) {
    const own = mapping[key];
    const [first = null, second] = own === undefined ? (claims.get(key) ?? []).filter((at) => !chosen.has(at)) : [own];
    if (second !== undefined) contested.push(key);
    columns[key] = second === undefined ? first : null;
  }
  const missing = keys.filter((key) => columns[key] === null && !specs[key].optional && !contested.includes(key));
  return { columns, missing, contested };
}

/** Finds the header, gives each field its column, and parts the data from the other rows. */
export function layOut<Key extends string>(
  sheet: Sheet,
  finder: HeaderFinder<Key>,
  options: TableOptions<Key>,
): Layout<Key> {
  const header = chooseHeader(sheet, finder, options);
  const assigned = assignColumns(header, options);
  const headerRow: SheetRow | undefined = sheet.rows[header.index];
  const headings = headerRow?.cells ?? [];
  const below = sheet.rows.slice(header.index + 1);
  const unitsRow = below[0] && isUnitsRow(below[0].cells) ? below[0] : undefined;
  const headers = headings.map(({ text }, column) => {
    const unit = unitsRow?.cells[column]?.text.replace(/[-()[\]]/g, '');
    return unit ? `${text} (${unit})` : text;
  });

  const width = headerRow ? headings.length : header.claims.size;
  const fields = Object.entries(assigned.columns) as [Key, number | null][];
  const rows: TableRow<Key>[] = [];
  const skipped: { number: number; text: string }[] = [];
  for (const row of below) {
    if (row === unitsRow || isOtherRow(row.cells, headings)) {
      const texts = filledCells(row.cells).map(({ text }) => text);
      skipped.push({ number: row.number, text: texts.join(' ').slice(0, 80) });
      continue;
    }
    const cells = {} as TableRow<Key>['cells'];
    for (const [key, column] of fields) cells[key] = row.cells[column ?? -1] ?? EMPTY_CELL;
    const overflows = sheet.name === null && row.cells.length > width;
    rows.push({ number: row.number, cells, all: row.cells, overflows });
  }
  const { source } = options;
  return { source, sheet: sheet.name, headerRow: headerRow?.number ?? null, headers, ...assigned, rows, skipped };
}
