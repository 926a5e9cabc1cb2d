import { takeField, type CartonLabel, type LabelField } from './carton-label.js';

const FIELDS = new Map<string, LabelField>([
  ['P', 'customerPart'],
  ['1P', 'makerPart'],
  ['Q', 'quantity'],
  ['1T', 'lotNumber'],
  ['9D', 'dateCode'],
  ['10D', 'dateCode'],
  ['K', 'orderNumber'],
  ['4L', 'origin'],
  ['S', 'serial'],
  ['1V', 'maker'],
  ['13Q', 'carton'],
]);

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
    if (field) takeField(label, field, text.slice(identifier.length).trim());
  }
}
