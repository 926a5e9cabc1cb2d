import { type CartonLabel, type LabelField, type LabelFields, parseCartonLabel } from '@panelgate/contracts';
import { moduleKey } from '@panelgate/spec-db';
import type { Scan } from './scan-field';
import type { Schemas } from '../api/client';
import { supplierNamed } from '../suppliers/supplier-named';

export const EMPTY_RECEIPT = {
  supplier: '',
  module: '',
  lotNumber: '',
  quantity: '',
  unitsPerCarton: '',
  orderNumber: '',
  dateCode: '',
};
export type ReceiptValues = typeof EMPTY_RECEIPT;

export interface Known {
  modules: Pick<Schemas['ModuleSummary'], 'id' | 'partNumber' | 'partNumbers'>[];
  suppliers: Schemas['Supplier'][];
}

/** The scans of one carton, and what a person has confirmed of their doubtful values. */
export interface Carton {
  scans: (Scan & CartonLabel)[];
  confirmed: LabelFields;
}

export const NO_CARTON: Carton = { scans: [], confirmed: {} };

/** A carton may carry several codes: one for each field, or a few GS1 codes that do not contradict each other. */
function startsNewCarton({ format, fields, warnings }: CartonLabel, held: LabelFields): boolean {
  if (format === null) return false;
  if (warnings.length > 0) return true;
  const scanned = Object.entries(fields) as [LabelField, string][];
  if (format === 'iso-15434') return scanned.length > 1;
  return scanned.some(([field, value]) => field in held && held[field] !== value);
}

export function withScan(carton: Carton, scan: Scan): Carton {
  const label = parseCartonLabel(scan.raw);
  const earlier = carton.scans.filter(({ serial, format }) => serial !== scan.serial && format !== null);
  const inHand = { ...carton, scans: earlier };
  const { scans, confirmed } = startsNewCarton(label, fieldsOf(inHand)) ? NO_CARTON : inHand;
  return { scans: [...scans, { ...scan, ...label }], confirmed };
}

export function withConfirmed(carton: Carton, field: LabelField, value: string): Carton {
  return { ...carton, confirmed: { ...carton.confirmed, [field]: value } };
}

export function fieldsOf({ scans, confirmed }: Carton): LabelFields {
  return Object.assign({}, ...scans.map(({ fields }) => fields), confirmed);
}

/** The m of "carton n of m". */
export function cartonCount({ carton }: LabelFields): number | undefined {
  return Number(/^\d+\/(\d{1,4})$/.exec(carton ?? '')?.[1]) || undefined;
}

export function moduleOf({ makerPart, customerPart }: LabelFields, { modules }: Known): string | undefined {
  const named = (part: string | undefined): string | undefined =>
    modules.find(
      ({ id, partNumber, partNumbers }) =>
        part &&
        [id, partNumber, ...partNumbers.map(({ number }) => number)].some(
          (name) => moduleKey(name) === moduleKey(part),
        ),
    )?.id;
  return named(makerPart) ?? named(customerPart);
}

export function valuesOf(carton: Carton, known: Known): ReceiptValues {
  const fields = fieldsOf(carton);
  const { maker, quantity = '', lotNumber = '', orderNumber = '' } = fields;
  return {
    // The maker need not be the seller, so it is taken only where it is a supplier already.
    supplier: supplierNamed(known.suppliers, maker)?.name ?? '',
    module: moduleOf(fields, known) ?? '',
    lotNumber,
    quantity: quantity && String(Number(quantity) * (cartonCount(fields) ?? 1)),
    unitsPerCarton: quantity,
    orderNumber,
    dateCode: fields.dateCode ?? fields.producedOn ?? '',
  };
}
