import { setField, takeField, type CartonLabel, type LabelField } from './carton-label.js';

interface Identifier {
  pattern: RegExp;
  field?: LabelField;
  /** A fixed-length value needs no separator after it. */
  fixed?: number;
  longest?: number;
}

const IDENTIFIERS: Identifier[] = [
  { pattern: /^00/, field: 'sscc', fixed: 18 },
  { pattern: /^0[12]/, field: 'gtin', fixed: 14 },
  { pattern: /^11/, field: 'producedOn', fixed: 6 },
  { pattern: /^17/, field: 'expiresOn', fixed: 6 },
  { pattern: /^1[2356]|^3[1-6]\d\d/, fixed: 6 },
  { pattern: /^20/, fixed: 2 },
  { pattern: /^41\d/, fixed: 13 },
  { pattern: /^10/, field: 'lotNumber', longest: 20 },
  { pattern: /^21/, field: 'serial', longest: 20 },
  { pattern: /^3[07]/, field: 'quantity', longest: 8 },
  { pattern: /^240/, field: 'makerPart', longest: 30 },
  { pattern: /^241/, field: 'customerPart', longest: 30 },
  { pattern: /^400/, field: 'orderNumber', longest: 30 },
];

function identify(text: string): (Identifier & { rest: string }) | undefined {
  const identifier = IDENTIFIERS.find(({ pattern }) => pattern.test(text));
  return identifier && { ...identifier, rest: text.replace(identifier.pattern, '') };
}

function hasCheckDigit(digits: string): boolean {
  const weighted = Array.from(digits, (digit, at) => Number(digit) * ((digits.length - at) % 2 === 0 ? 3 : 1));
  return weighted.reduce((sum, value) => sum + value) % 10 === 0;
}

function dateOf(digits: string): string | null {
  const month = `20${digits.slice(0, 2)}-${digits.slice(2, 4)}`;
  const wholeMonth = digits.endsWith('00');
  const date = `${month}-${wholeMonth ? '01' : digits.slice(4)}`;
  const time = Date.parse(date);
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(date)) return null;
  return wholeMonth ? month : date;
}

function takeFixed(label: CartonLabel, field: LabelField, value: string): void {
  const isDate = field === 'producedOn' || field === 'expiresOn';
  const checked = isDate ? dateOf(value) : hasCheckDigit(value) && value;
  if (checked) setField(label, field, checked);
  else label.warnings.push({ code: isDate ? 'bad-value' : 'bad-check-digit', field, value });
}

function isDigits(text: string, length: number): boolean {
  return text.length === length && /^\d+$/.test(text);
}

/** Whether another field could start inside the value, had a separator been dropped there. */
function mayHideAField(value: string): boolean {
  for (let at = 1; at < value.length; at++) {
    const next = identify(value.slice(at));
    if (!next) continue;
    if (next.fixed) {
      if (isDigits(next.rest.slice(0, next.fixed), next.fixed)) return true;
    } else if (next.field === 'quantity' ? /^\d/.test(next.rest) : next.rest !== '') return true;
  }
  return false;
}

/** Reads the element strings between two separators. `separated` says that the scanner is known to send them. */
export function readGs1Run(label: CartonLabel, run: string, separated: boolean): void {
  let next = identify(run);
  while (next?.fixed) {
    const { field, fixed, rest } = next;
    const value = rest.slice(0, fixed);
    if (!isDigits(value, fixed)) {
      if (field) label.warnings.push({ code: 'bad-value', field, value });
      return;
    }
    if (field) takeFixed(label, field, value);
    next = identify(rest.slice(fixed));
  }
  if (!next?.field) return;
  const { field, rest: value, longest = 0 } = next;
  if (value.length > longest) {
    label.warnings.push(separated ? { code: 'bad-value', field, value } : { code: 'separators-missing' });
  } else if (!separated && mayHideAField(value)) label.warnings.push({ code: 'doubtful-value', field, value });
  else takeField(label, field, value);
}
