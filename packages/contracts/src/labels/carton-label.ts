export const LABEL_FIELDS = [
  'makerPart',
  'customerPart',
  'lotNumber',
  'quantity',
  'dateCode',
  'orderNumber',
  'maker',
  'origin',
  'serial',
  'carton',
  'gtin',
  'sscc',
  'producedOn',
  'expiresOn',
] as const;
export type LabelField = (typeof LABEL_FIELDS)[number];

/** `quantity` is digits without padding; `carton` is "n/m"; a date is YYYY-MM-DD, or YYYY-MM where the day was 00. */
export type LabelFields = Partial<Record<LabelField, string>>;

export type LabelWarning =
  | { code: 'not-a-label' | 'separators-missing' | 'keyboard-layout' | 'caps-lock' | 'too-long' }
  | { code: 'bad-value' | 'bad-check-digit' | 'untraceable' | 'conflicting-values'; field: LabelField; value: string }
  /** The value may have run into the next field. A person can compare it with the printed label. */
  | { code: 'doubtful-value'; field: LabelField; value: string };

export interface CartonLabel {
  format: 'iso-15434' | 'gs1' | 'key-value' | null;
  /** Only what the scan shows beyond doubt. */
  fields: LabelFields;
  warnings: LabelWarning[];
}

/** Keeps a field unless the label gives it two values, as one that lists two lots does. */
export function setField(label: CartonLabel, field: LabelField, value: string): void {
  const earlier = label.fields[field];
  if (label.warnings.some((warning) => warning.code === 'conflicting-values' && warning.field === field)) return;
  if (earlier === undefined || earlier === value) {
    label.fields[field] = value;
    return;
  }
  delete label.fields[field];
  label.warnings.push({ code: 'conflicting-values', field, value: `${earlier}, ${value}` });
}

export function warnOfLayout(label: CartonLabel): void {
  if (!label.warnings.some(({ code }) => code === 'keyboard-layout')) label.warnings.push({ code: 'keyboard-layout' });
}

/** Letters and signs that a European layout types, and that no part or lot number holds. */
const MISTYPED = /[\u00a1-\u052f€№]/;
const CODED_FIELDS: readonly LabelField[] = ['makerPart', 'customerPart', 'lotNumber', 'dateCode', 'serial'];

/** Checks a text field or a quantity, and keeps it or says why not. */
export function takeField(label: CartonLabel, field: LabelField, value: string): void {
  if (value === '') return;
  const isQuantity = field === 'quantity';
  const digits = value.replace(/ ?(?:pcs?|ea)$/i, '');
  if (/^N\/T$/i.test(value)) label.warnings.push({ code: 'untraceable', field, value });
  else if (CODED_FIELDS.includes(field) && MISTYPED.test(value)) warnOfLayout(label);
  else if (isQuantity ? !/^0*[1-9]\d{0,8}$/.test(digits) : /[\p{Cc}\p{Co}]/u.test(value)) {
    label.warnings.push({ code: 'bad-value', field, value });
  } else setField(label, field, isQuantity ? String(Number(digits)) : value);
}
