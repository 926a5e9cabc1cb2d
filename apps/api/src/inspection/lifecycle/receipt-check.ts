import { lineOfText, proseText, type Sentence } from '@panelgate/contracts';
import { MAX_LOT_SIZE } from '@panelgate/sampling';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { dayFromColumn, type Lot } from '../../platform/index.js';
import { dayOfDateCode } from './date-codes.js';

const count = z.int().min(0).max(MAX_LOT_SIZE);

/** What is left out was not looked at. */
export const receiptCheckSchema = z
  .object({
    deliveryNoteQuantity: count.optional(),
    countedQuantity: count.optional(),
    damagedCartons: count.optional(),
    wetCartons: count.optional(),
    /** The certificate of conformance. `wrong`: it is of other goods, or not signed. */
    certificate: z.enum(['present', 'missing', 'wrong']).optional(),
    /** All that the cartons show. */
    dateCodes: z.array(lineOfText(20)).max(50).optional(),
    note: proseText(2000).optional(),
  })
  .meta({ id: 'ReceiptCheck' });
export type ReceiptCheck = z.infer<typeof receiptCheckSchema>;

export const recordedCheckSchema = receiptCheckSchema
  .extend({
    by: z.string(),
    at: z.iso.datetime(),
    /** The plant's limit on a date code's age at that time. */
    oldestMonths: z.int().nullable(),
  })
  .meta({ id: 'RecordedReceiptCheck' });
export type RecordedCheck = z.infer<typeof recordedCheckSchema>;

export function checkOf(lot: Pick<Lot, 'receiptCheck'>): RecordedCheck | null {
  return recordedCheckSchema.nullable().parse(lot.receiptCheck);
}

function ofCount(
  { deliveryNoteQuantity: noted, countedQuantity: counted }: ReceiptCheck,
  { quantity }: Lot,
): Sentence[] {
  const problems: Sentence[] = [];
  if (counted !== undefined && noted !== undefined && counted !== noted)
    problems.push({
      code: 'count-not-as-noted',
      message: `${counted} panels were counted; the delivery note says ${noted}.`,
      params: { counted, noted },
    });
  if (counted !== undefined && counted !== quantity)
    problems.push({
      code: 'count-not-as-booked',
      message: `${counted} panels were counted; ${quantity} are booked. Correct the receipt.`,
      params: { counted, quantity },
    });
  return problems;
}

function ofPacking({ damagedCartons: damaged, wetCartons: wet, certificate }: ReceiptCheck): Sentence[] {
  const problems: Sentence[] = [];
  if (damaged)
    problems.push({ code: 'cartons-damaged', message: `Damaged cartons: ${damaged}.`, params: { count: damaged } });
  if (wet) problems.push({ code: 'cartons-wet', message: `Wet cartons: ${wet}.`, params: { count: wet } });
  if (certificate === 'missing')
    problems.push({ code: 'certificate-missing', message: 'The certificate of conformance is missing.', params: {} });
  if (certificate === 'wrong')
    problems.push({
      code: 'certificate-wrong',
      message: 'The certificate of conformance does not cover these goods.',
      params: {},
    });
  return problems;
}

function ofDateCodes({ dateCodes = [], oldestMonths: limit }: RecordedCheck, lot: Lot): Sentence[] {
  const codes = [...new Set(dateCodes)];
  const received = DateTime.fromISO(dayFromColumn(lot.receivedOn));
  const problems = codes.flatMap((dateCode): Sentence[] => {
    const day = dayOfDateCode(dateCode);
    const months = day ? Math.floor(received.diff(DateTime.fromISO(day), 'months').months) : 0;
    if (months < 0)
      return [
        { code: 'date-code-ahead', message: `The date code ${dateCode} lies after the receipt.`, params: { dateCode } },
      ];
    if (limit === null || months <= limit) return [];
    return [
      {
        code: 'date-code-old',
        message: `The date code ${dateCode} is ${months} months old; the limit is ${limit}.`,
        params: { dateCode, months, limit },
      },
    ];
  });
  const list = codes.join(', ');
  if (codes.length > 1)
    problems.push({
      code: 'date-codes-mixed',
      message: `The delivery has several date codes (${list}). Split it, so that each has its own sample.`,
      params: { list },
    });
  return problems;
}

/** Against the lot as it is now, so that correcting or splitting it settles what that mends. */
export function receiptProblemsOf(lot: Lot): Sentence[] {
  const check = checkOf(lot);
  return check ? [...ofCount(check, lot), ...ofPacking(check), ...ofDateCodes(check, lot)] : [];
}
