import { Refusal, type Sentence } from '@panelgate/contracts';
import type { Header, HeaderFinder } from './header.js';
import { isOtherRow, isUnitsRow } from './other-rows.js';
import { filledCells, type Sheet, type SheetRow } from './sheet.js';
import { cellsByField, skippedRow, type SkippedRow, type Table, type TableOptions, type TableRow } from './table.js';

export type Layout<Key extends string> = Omit<Table<Key>, 'encoding' | 'separator' | 'sheets' | 'rivalSheets'>;

const NOT_DATA: Sentence = { code: 'row-not-data', message: 'It is a total, a heading or a comment.', params: {} };

function chooseHeader<Key extends string>(
  { rows }: Sheet,
  finder: HeaderFinder<Key>,
  { source, headerRow, headerless, findHeader }: TableOptions<Key>,
): Header<Key> {
  if (headerRow !== undefined) {
    const index = rows.findIndex((row) => row.number === headerRow);
    if (index >= 0) return finder.match(rows[index]?.cells ?? [], index);
    const message = `${source}, row ${headerRow} is empty, so it cannot be the header.`;
    throw new Refusal('invalid', 'empty-header-row', message, { source, row: headerRow });
  }
  const found = finder.find(rows);
  const place = findHeader?.(rows, found.score >= 100 ? found.index : null);
  if (place !== undefined) return finder.match(rows[place]?.cells ?? [], place);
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

/**
 * Some exports line their headings up by eye, with a second tab after a wide one. Every row is then short by just the
 * empty headings, and read as it stands would put each value under the heading before its own.
 */
function withoutPadding(header: SheetRow, below: readonly SheetRow[]): SheetRow['cells'] {
  const first = header.cells.findIndex(({ text }) => text !== '');
  const cells = header.cells.filter(({ text }, column) => text !== '' || column < first);
  const data = below.filter((row) => row.width !== undefined && !isOtherRow(row.cells, header.cells));
  const isShort = data.every((row) => row.cells.length <= cells.length && row.width! < header.width!);
  const isSpacer = (column: number): boolean => data.every((row) => !row.cells[column]?.text);
  const hasValuesUnderGap = header.cells.some(({ text }, column) => column > first && !text && !isSpacer(column));
  return isShort && hasValuesUnderGap && data.some((row) => row.cells.length === cells.length) ? cells : header.cells;
}

/** Finds the header, gives each field its column, and parts the data from the other rows. */
export function layOut<Key extends string>(
  sheet: Sheet,
  finder: HeaderFinder<Key>,
  options: TableOptions<Key>,
): Layout<Key> {
  const header = chooseHeader(sheet, finder, options);
  const headerRow: SheetRow | undefined = sheet.rows[header.index];
  const below = sheet.rows.slice(header.index + 1);
  const headings = headerRow ? withoutPadding(headerRow, below) : [];
  const assigned = assignColumns(headerRow ? finder.match(headings, header.index) : header, options);
  const unitsRow = below[0] && isUnitsRow(below[0].cells) ? below[0] : undefined;
  const headers = headings.map(({ text }, column) => {
    const unit = unitsRow?.cells[column]?.text.replace(/[-()[\]]/g, '');
    return unit ? `${text} (${unit})` : text;
  });

  const width = headerRow ? headings.length : header.claims.size;
  const rows: TableRow<Key>[] = [];
  const skipped: SkippedRow[] = [];
  for (const row of below) {
    const { number, cells: all, hidden = false } = row;
    if (row === unitsRow || isOtherRow(all, headerRow?.cells ?? [])) {
      skipped.push(skippedRow(number, all, NOT_DATA));
      continue;
    }
    const overflows = row.width !== undefined && all.length > width;
    rows.push({ number, cells: cellsByField(all, assigned.columns), all, overflows, hidden });
  }
  const above = sheet.rows.slice(0, Math.max(0, header.index));
  const titles = above.map(({ cells }) =>
    filledCells(cells)
      .map(({ text }) => text)
      .join(' '),
  );
  const { source } = options;
  return {
    source,
    sheet: sheet.name,
    headerRow: headerRow?.number ?? null,
    titles,
    headers,
    ...assigned,
    rows,
    skipped,
  };
}
