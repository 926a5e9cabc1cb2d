import { setField, takeField, type CartonLabel, type LabelField } from './carton-label.js';

const FIELDS = new Map<string, LabelField>([
  ['P', 'customerPart'],
  ['1P', 'makerPart'],
  ['Q', 'quantity'],
  ['7Q', 'quantity'],
  ['1T', 'lotNumber'],
  ['9D', 'dateCode'],
  ['10D', 'dateCode'],
  ['11D', 'dateCode'],
  ['K', 'orderNumber'],
  ['4L', 'origin'],
  ['S', 'serial'],
  ['1V', 'maker'],
  ['13Q', 'carton'],
]);

/** Dates, each with the order of its figures. */
const DATES = new Map<string, [LabelField, RegExp]>([
  ['D', ['producedOn', /^(?<year>\d\d)(?<month>\d\d)(?<day>\d\d)$/]],
  ['12D', ['producedOn', /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/]],
  ['16D', ['producedOn', /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/]],
  ['17D', ['producedOn', /^(?<day>\d\d)(?<month>\d\d)(?<year>\d{4})$/]],
  ['14D', ['expiresOn', /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/]],
  ['15D', ['expiresOn', /^(?<day>\d\d)(?<month>\d\d)(?<year>\d{4})$/]],
]);

function takeDate(label: CartonLabel, [field, order]: [LabelField, RegExp], value: string): void {
  const { year = '', month, day } = order.exec(value)?.groups ?? {};
  const date = `${year.padStart(4, '20')}-${month}-${day}`;
  const time = Date.parse(date);
  if (!Number.isNaN(time) && new Date(time).toISOString().startsWith(date)) setField(label, field, date);
  else if (value !== '') label.warnings.push({ code: 'bad-value', field, value });
}

/** Whether a scan with no header is a row of such fields all the same. */
export function areDataIdentifiers(fields: readonly string[]): boolean {
  const known = fields.filter((field) => /^(?:1P.|1T.|Q\d+$|(?:9|10|16)D\d+$)/.test(field));
  return known.length >= 2 && fields.every((field) => /^\d{0,3}[A-Z]/.test(field));
}

/** Format 06: each field starts with up to three digits and one capital. Unknown identifiers are passed over. */
export function readDataIdentifiers(label: CartonLabel, fields: readonly string[]): void {
  // Caps Lock swaps the case of the values too, so nothing of such a scan can be trusted.
  if (fields.every((field) => /^\d{0,3}[a-z]/.test(field))) {
    label.warnings.push({ code: 'caps-lock' });
    return;
  }
  for (const text of fields) {
    const identifier = /^\d{0,3}[A-Z]/.exec(text)?.[0] ?? '';
    const field = FIELDS.get(identifier);
    const date = DATES.get(identifier);
    const value = text.slice(identifier.length).trim();
    if (field) takeField(label, field, value);
    // A bare D or 12D may date the shipment, so it gives way to a date of production.
    else if (date && !(/^(?:12)?D$/.test(identifier) && fields.some((other) => /^(?:9|1[0167])D./.test(other)))) {
      takeDate(label, date, value);
    }
  }
}
