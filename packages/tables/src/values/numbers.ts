import { cellRefusal, type Table, type TableRow } from '../read/table.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface NumberOptions {
  /** A person's answer, where the file does not show it. */
  decimalMark?: DecimalMark | undefined;
  /** Counts: 1.200 can then only be twelve hundred, and a fraction is refused. */
  whole?: boolean;
  /** Units that may follow the number, such as `pcs` or `°C`. */
  units?: readonly string[];
}

function spelling(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} ']\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^([-+]?)(${grouped}|\\d*)(?:[${decimal}](\\d*))?(e[-+]?\\d+)?$`);
}

const SPELLINGS: Record<DecimalMark, RegExp> = { point: spelling('.', ','), comma: spelling(',', '.') };

function valueWith(mark: DecimalMark, text: string): number | null {
  const [, sign = '', whole = '', fraction = '', exponent = ''] = SPELLINGS[mark].exec(text) ?? [];
  if (whole === '' && fraction === '') return null;
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}0${exponent}`);
  return Number.isFinite(value) ? value : null;
}

function tidy(text: string, units: readonly string[]): string {
  const plain = text.normalize('NFKC').toLowerCase().replace(/[−–]/g, '-').replaceAll('’', "'");
  const unit = units.find((candidate) => plain.endsWith(candidate)) ?? '';
  const bare = plain.slice(0, plain.length - unit.length).trim();
  return bare.replace(/^([-+]) /, '$1').replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

/** The mark that the other values, or failing them the file's separator, show to be in use. */
function inferMark(texts: readonly string[], separator: string | null, whole: boolean): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  const unclear: string[] = [];
  for (const text of texts) {
    const [point, comma] = DECIMAL_MARKS.map((mark) => valueWith(mark, text));
    const [pointFits, commaFits] = [point, comma].map((value) => value != null && (!whole || Number.isInteger(value)));
    if (pointFits !== commaFits) shown.add(pointFits ? 'point' : 'comma');
    else if (pointFits && point !== comma) unclear.push(text);
  }
  if (shown.size > 0) return shown.size === 1 ? [...shown][0] : undefined;

  const hasPoints = unclear.some((text) => text.includes('.'));
  if (hasPoints === unclear.some((text) => text.includes(','))) return undefined;
  // An export that writes 2 as 2.000 would not write 400 as 400.
  if (whole && texts.some((text) => /^\d{1,3}$/.test(text))) return hasPoints ? 'comma' : 'point';
  if (whole) return separator === ',' && !hasPoints ? 'point' : undefined;
  const allHavePoints = hasPoints && unclear.length === texts.length;
  return separator === ',' || (separator !== ';' && allHavePoints) ? 'point' : undefined;
}

/**
 * Reads the numbers of some columns, which are taken to share one spelling. The reader gives null for an empty cell,
 * and throws a `Refusal` that names the cell where it holds no number or could be read two ways.
 */
export function numberReader<Key extends string>(
  table: Table<Key>,
  keys: readonly NoInfer<Key>[],
  { decimalMark, whole = false, units = [] }: NumberOptions = {},
): (row: TableRow<Key>, key: Key) => number | null {
  const suffixes = units.map((unit) => unit.normalize('NFKC').toLowerCase()).sort((a, b) => b.length - a.length);
  const cells = table.rows.flatMap((row) => keys.map((key) => row.cells[key]));
  const written = new Set(cells.filter((cell) => cell.number === undefined && cell.text).map((cell) => cell.text));
  const texts = [...written].map((text) => tidy(text, suffixes));
  const mark = decimalMark ?? inferMark(texts, table.separator, whole);

  function readingsOf(text: string): number[] {
    const tidied = tidy(text, suffixes);
    const marks = mark && (decimalMark || valueWith(mark, tidied) !== null) ? [mark] : DECIMAL_MARKS;
    const values = [...new Set(marks.flatMap((candidate) => valueWith(candidate, tidied) ?? []))];
    return whole && values.length > 1 ? values.filter(Number.isInteger) : values;
  }

  return (row, key) => {
    const cell = row.cells[key];
    if (cell.text === '') return null;
    const [value, other] = cell.number === undefined ? readingsOf(cell.text) : [cell.number];
    if (value === undefined) throw cellRefusal(table, row, key, 'not-a-number', 'is not a number.');
    if (other !== undefined) {
      const complaint = `could be ${value} or ${other}. Say whether the decimal mark is a point or a comma.`;
      throw cellRefusal(table, row, key, 'ambiguous-number', complaint, { point: value, comma: other });
    }
    if (whole && !Number.isSafeInteger(value)) {
      throw cellRefusal(table, row, key, 'not-a-whole-number', 'is not a whole number.');
    }
    return value;
  };
}
