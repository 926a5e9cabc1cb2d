import { z } from 'zod';
import { found, type Lot, type StockMovement, StockPlace, type Tx } from '../../platform/index.js';
import type { BalanceColumns } from '../lifecycle/write-lot.js';
import { balanceOf, balanceOfLedger, columnsOf } from './balance.js';
import { STOCK_ACTS, type StockAct } from './move-stock.js';

const CAUSES: Record<StockAct, string> = {
  receipt: 'Received',
  accept: 'Lot accepted',
  concession: 'Lot accepted by concession',
  reject: 'Lot rejected',
  sort: 'Lot to be sorted',
  'finish-sort': 'Sort finished',
  reopen: 'Lot reopened',
  return: 'Returned to the supplier',
  rework: 'Sent to rework',
  scrap: 'Scrapped',
  'use-as-is': 'Used as is',
  resubmission: 'Came back as another lot',
  'lab-samples': 'Taken as lab samples',
  'opening-balance': 'Opening balance',
  correction: 'Receipt corrected',
  split: 'Delivery split',
  cancel: 'Receipt cancelled',
  skip: 'Inspection skipped',
  'release-urgently': 'Released urgently',
  'not-recalled': 'Used before the recall',
  failure: 'Failed on the line',
  'failure-withdrawn': 'Failure withdrawn',
  hold: 'Put back on hold',
  'settle-held': 'Hold settled',
};

export const movementSchema = z
  .object({
    id: z.int(),
    from: z.enum(StockPlace),
    to: z.enum(StockPlace),
    quantity: z.int(),
    act: z.enum(STOCK_ACTS),
    /** The decision, nonconformance, lab test or lot behind it. */
    actId: z.uuid().nullable(),
    /** The act in words, and then the `note`. */
    reason: z.string(),
    /** What a person gave as the reason, or the number of the lot that they came back as. */
    note: z.string().nullable(),
    at: z.iso.datetime(),
    by: z.string(),
  })
  .meta({ id: 'StockMovement' });
export type MovementView = z.infer<typeof movementSchema>;

export function showMovement({
  id,
  from,
  to,
  quantity,
  actId,
  reason: note,
  at,
  by,
  ...row
}: StockMovement): MovementView {
  const act = z.enum(STOCK_ACTS).parse(row.act);
  const reason = note ? `${CAUSES[act]}: ${note}` : CAUSES[act];
  return { id, from, to, quantity, act, actId, reason, note, at: at.toISOString(), by };
}

export const stockFiguresSchema = z.object({
  /** These four add up to the lot's quantity. */
  held: z.int(),
  released: z.int(),
  rejected: z.int(),
  lab: z.int(),
  /** These four add up to `rejected`. */
  awaitingDisposition: z.int(),
  rework: z.int(),
  returned: z.int(),
  scrapped: z.int(),
});
export type StockFigures = z.infer<typeof stockFiguresSchema>;

export function stockFiguresOf(lot: BalanceColumns & Pick<Lot, 'quantity'>): StockFigures {
  const balance = balanceOf(lot);
  return { ...balance, rejected: lot.rejectedQuantity, awaitingDisposition: balance.rejected };
}

export const stockSchema = stockFiguresSchema
  .extend({ quantity: z.int(), /** Oldest first. */ movements: z.array(movementSchema) })
  .meta({ id: 'Stock' });
export type StockView = z.infer<typeof stockSchema>;

/** The figures are added up from the movements that are listed, so the answer never contradicts itself. */
export async function showStock(tx: Tx, id: string): Promise<StockView> {
  const lot = found(
    await tx.lot.findUnique({ where: { id }, include: { movements: { orderBy: { id: 'asc' } } } }),
    'lot',
  );
  const figures = stockFiguresOf({ ...lot, ...columnsOf(balanceOfLedger(lot.movements)) });
  return { quantity: lot.quantity, ...figures, movements: lot.movements.map(showMovement) };
}
