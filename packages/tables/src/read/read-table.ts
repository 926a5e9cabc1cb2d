import { Refusal } from '@panelgate/contracts';
import { readCsv } from './csv.js';
import { declaredEncoding, decodeText } from './encoding.js';
import { soundTable } from './faults.js';
import { HeaderFinder } from './header.js';
import { layOut } from './lay-out.js';
import { TABLE_LIMITS, tooManyBytes, tooManyRows, type TableLimits } from './limits.js';
import type { Sheet } from './sheet.js';
import type { ColumnSpec, Table, TableOptions } from './table.js';

type Contents = Pick<Table<string>, 'encoding' | 'separator'> & { sheets: Sheet[] };

const MARKUP = /^\s*(?:<(?:[!?]|(?:html|head|meta|style|body|div|table|h\d|p)\b)|MIME-Version:)/i;

/** The content decides the format: files are often saved under the wrong extension. */
async function readContents<Key extends string>(
  bytes: Buffer,
  finder: HeaderFinder<Key>,
  options: TableOptions<Key>,
  limits: TableLimits,
): Promise<Contents> {
  const { source } = options;
  const magic = bytes.subarray(0, 4).toString('hex');
  if (magic === '504b0304' || magic === 'd0cf11e0') {
    const { readWorkbook } = await import('./workbook.js');
    return { encoding: null, separator: null, sheets: await readWorkbook(bytes, magic === '504b0304', source, limits) };
  }
  const names = Object.values<ColumnSpec>(options.columns).flatMap((column) => column.names);
  const { text, encoding } = decodeText(bytes, source, options.encoding ?? declaredEncoding(bytes), names);
  if (MARKUP.test(text.slice(0, 500))) {
    const { readHtml } = await import('./html.js');
    return { encoding, separator: null, sheets: [readHtml(text, source, limits)] };
  }
  const { sheet, separator } = readCsv(text, source, limits, (rows) => finder.find(rows).score);
  return { encoding, separator, sheets: [sheet] };
}

/** The best-fitting sheets, or the one that was asked for. */
function fittingSheets<Key extends string>(
  sheets: Sheet[],
  finder: HeaderFinder<Key>,
  { source, sheet: asked }: TableOptions<Key>,
): Sheet[] {
  if (asked !== undefined) {
    const named = sheets.filter(({ name }) => name === null || name.toLowerCase() === asked.toLowerCase());
    if (named.length > 0) return named.slice(0, 1);
    throw new Refusal('invalid', 'no-such-sheet', `${source} has no sheet "${asked}".`, { source, sheet: asked });
  }
  const scored = sheets.map((sheet) => {
    const { score, index } = finder.find(sheet.rows);
    const hasData = sheet.rows.length > index + 1;
    return { sheet, fit: 2 * Math.floor(score / 100) + Number(hasData) };
  });
  const best = Math.max(...scored.map(({ fit }) => fit));
  return scored.filter(({ fit }) => fit === best).map(({ sheet }) => sheet);
}

/** Reads a file as far as it can be read, for a preview: missing columns and the like are reported, not refused. */
export async function surveyTable<Key extends string>(
  file: Uint8Array,
  options: TableOptions<Key>,
): Promise<Table<Key>> {
  const { source } = options;
  const limits = { ...TABLE_LIMITS, ...options.limits };
  if (file.length > limits.bytes) throw tooManyBytes(source, limits);
  const finder = new HeaderFinder(options.columns);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const { sheets, ...form } = await readContents(bytes, finder, options, limits);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw new Refusal('invalid', 'empty-table', `${source} is empty.`, { source });
  const [sheet, ...rivals] = fittingSheets(filled, finder, options) as [Sheet, ...Sheet[]];
  const layout = layOut(sheet, finder, options);
  if (layout.rows.length > limits.rows) throw tooManyRows(source, limits);
  const namesOf = (some: Sheet[]): string[] => some.flatMap(({ name }) => name ?? []);
  return { ...form, ...layout, sheets: namesOf(filled), rivalSheets: namesOf(rivals) };
}

/** Reads CSV or a workbook, and refuses unless there is one sheet that fits, every required column, and data. */
export async function readTable<Key extends string>(file: Uint8Array, options: TableOptions<Key>): Promise<Table<Key>> {
  return soundTable(await surveyTable(file, options), options.columns);
}
