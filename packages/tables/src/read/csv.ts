import { Refusal } from '@panelgate/contracts';
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { HEADER_SEARCH_ROWS, tooManyColumns, tooManyRows, type TableLimits } from './limits.js';
import { textCell, type Cell, type Sheet, type SheetRow } from './sheet.js';

const SEPARATORS = [',', ';', '\t', '|', '，'];
const SEPARATOR_HINT = /^"?sep=(.)"?[,;\t ]*$/im;
const SAMPLE_LENGTH = 32_768;
const LONGEST_LINE = 100_000;

/** Undoes the two ways of keeping a spreadsheet from interpreting a value: ="00731" and '=1+1. */
function cellOf(field: string): Cell {
  return textCell(field.replace(/^="([^"]*)"$/, '$1').replace(/^'(?=[=+\-@])/, ''));
}

function parseRows(text: string, separator: string, options: Options, onRow: (row: SheetRow) => void): void {
  let records = 0;
  parse(text, {
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    ...options,
    on_record: (fields: string[], { empty_lines }) => {
      records += 1;
      const cells = fields.slice(0, fields.findLastIndex((field) => field.trim() !== '') + 1).map(cellOf);
      if (cells.some((cell) => cell.text !== '')) onRow({ number: records + empty_lines, cells, width: fields.length });
      return null;
    },
  });
}

/** How many rows share the commonest width, counting only rows of several cells. */
function regularity(rows: readonly SheetRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

function detectSeparator(text: string, namesFound: (rows: SheetRow[]) => number): string {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  // On a tie the comma loses: it is the only separator that also turns up inside numbers.
  const trials = SEPARATORS.filter((separator) => sample.includes(separator)).map((separator) => {
    const rows: SheetRow[] = [];
    parseRows(sample, separator, { to_line: 2 * HEADER_SEARCH_ROWS, skip_records_with_error: true }, (row) =>
      rows.push(row),
    );
    return { separator, names: namesFound(rows), regular: regularity(rows) - (separator === ',' ? 0.5 : 0) };
  });
  trials.sort((a, b) => b.names - a.names || b.regular - a.regular);
  return trials[0]?.separator ?? ',';
}

function refuseIfTooLong(text: string, source: string, limits: TableLimits): void {
  let lines = 0;
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    // A quoted cell may hold line ends, so this is only the quick check; the rows are counted again when read.
    if (++lines > 4 * limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(source, limits);
    if (line.length > LONGEST_LINE) {
      const message = `${source} has a line over the limit of ${LONGEST_LINE} characters.`;
      throw new Refusal('too-large', 'table-line-too-long', message, { source, limit: LONGEST_LINE });
    }
  }
}

/** A list printed as text is framed with bars and dashes, and has a title on each page. Line numbers are kept. */
function unframed(text: string): string {
  const start = text.slice(0, SAMPLE_LENGTH);
  if (!/^ *[|+]?[ :]*-{3}[-+|: ]*$/m.test(start) || !/^ *\|.*\|.*\| *$/m.test(start)) return text;
  return text.replace(/^.+$/gm, (line) => (/\|.*\|/.test(line) && /[^-+|: ]/.test(line) ? line : ''));
}

/** `namesFound` says how many known column names a trial reading holds. */
export function readCsv(
  decoded: string,
  source: string,
  limits: TableLimits,
  namesFound: (rows: SheetRow[]) => number,
): { sheet: Sheet; separator: string } {
  const lines = unframed(decoded.replace(/\r\n?/g, '\n').replaceAll('\x1a', ''));
  const hint = SEPARATOR_HINT.exec(lines.slice(0, 100));
  const text = (hint ? lines.replace(hint[0], '') : lines).replace(/^[,;\t ]+$/gm, '').replace(/" +$/gm, '"');
  refuseIfTooLong(text, source, limits);
  const separator = hint?.[1] ?? detectSeparator(text, namesFound);
  const rows: SheetRow[] = [];
  try {
    parseRows(text, separator, {}, (row) => {
      if (row.cells.length > limits.columns) throw tooManyColumns(source, limits);
      if (rows.push(row) > limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(source, limits);
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = (rows.at(-1)?.number ?? 0) + 1;
    const message = `${source}, row ${row}: a quotation mark is opened and not closed.`;
    throw new Refusal('invalid', 'unclosed-quote', message, { source, row });
  }
  return { sheet: { name: null, rows }, separator };
}
