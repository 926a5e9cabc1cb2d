export interface NumberKind {
  whole?: boolean | undefined;
  /** The field's unit, which decides whether thousands are likely. */
  unit?: string | undefined;
}

export type NumberReading =
  | { is: 'number'; value: number }
  | { is: 'empty' | 'not-a-number' }
  /** "1,200" is twelve hundred to some, and one and a fifth to others. */
  | { is: 'ambiguous'; thousands: number; decimal: number }
  | { is: 'with-unit'; digits: string; unit: string };

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]\d{1,2})?$/;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const WITH_UNIT = /^([+-]?[\d.,' ]*\d)\s*([\p{L}%°℃][^\s]*)$/u;
const OFTEN_THOUSANDS = new Set(['lx', 'cd/m2', 'h']);
const SAME_UNITS: Record<string, string> = { lux: 'lx', nit: 'cd/m2', nits: 'cd/m2', C: '°C', '%RH': '%' };
const FULL_WIDTH_OFFSET = 0xfee0;

/** Undoes a Chinese input method. Not NFKC, which would turn 10² into 102. */
function halfWidth(text: string): string {
  return text
    .replace(/[！-～]/g, (character) => String.fromCharCode(character.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replaceAll('。', '.')
    .replaceAll('−', '-')
    .replace(/\s/g, ' ')
    .trim();
}

function unitKey(unit: string): string {
  const plain = unit.normalize('NFKC').replace(/\s/g, '');
  return SAME_UNITS[plain] ?? plain;
}

/** The dashboard's one reader of typed numbers. It never guesses between two values. */
export function readNumber(typed: string, { whole, unit = '' }: NumberKind = {}): NumberReading {
  const text = halfWidth(typed);
  if (text === '') return { is: 'empty' };
  const decimal = Number(text.replace(',', '.'));
  const mark = ONE_GROUP.exec(text)?.[1];
  // The dashboard itself writes a decimal point, though never a trailing zero.
  const pointMayGroup = whole || (OFTEN_THOUSANDS.has(unitKey(unit)) && text.endsWith('0'));
  if (mark === ',' || (mark && pointMayGroup))
    return { is: 'ambiguous', thousands: Number(text.replace(mark, '')), decimal };

  const [, integer, , fraction = '0'] = GROUPED.exec(text) ?? [];
  const value = PLAIN.test(text) ? decimal : Number(`${integer?.replace(/[ ,.']/g, '')}.${fraction}`);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return { is: 'number', value };
  const [, digits, written] = WITH_UNIT.exec(text) ?? [];
  return digits && written ? { is: 'with-unit', digits, unit: written } : { is: 'not-a-number' };
}

/** Undefined where the text is not plainly one number. Its field has then asked about it. */
export function parseDecimal(text: string, kind?: NumberKind): number | undefined {
  const reading = readNumber(text, kind);
  return reading.is === 'number' ? reading.value : undefined;
}

/** "3.5 mm" becomes "3.5" in a field of millimetres. Any other unit stays, to be questioned. */
export function withoutUnit(text: string, unit: string | undefined): string {
  const reading = readNumber(text);
  return unit && reading.is === 'with-unit' && unitKey(reading.unit) === unitKey(unit) ? reading.digits : text;
}
