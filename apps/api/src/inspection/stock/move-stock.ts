import type { Change, Lot, StockMovement, StockPlace, Tx } from '../../platform/index.js';
import { writeBalance } from '../lifecycle/write-lot.js';
import { type Balance, balanceAfter, balanceOf, columnsOf, type Move, totalOf } from './balance.js';
import { knownUnits } from './known-units.js';

export const STOCK_ACTS = [
  'receipt',
  'accept',
  'concession',
  'reject',
  'sort',
  'finish-sort',
  'reopen',
  'return',
  'rework',
  'scrap',
  'use-as-is',
  'resubmission',
  'lab-samples',
  'opening-balance',
  'correction',
  'split',
  'cancel',
  'skip',
  'release-urgently',
  'not-recalled',
  'failure',
  'failure-withdrawn',
  'hold',
  'settle-held',
] as const;
export type StockAct = (typeof STOCK_ACTS)[number];

export interface Cause {
  act: StockAct;
  /** The decision, nonconformance, test or lot behind it. */
  actId?: string;
  reason?: string | undefined;
  /** Whoever makes the change when absent. */
  by?: string;
}

/** The lot afterwards, and the movements that were made. */
export interface Moved {
  lot: Lot;
  movements: Omit<StockMovement, 'lotId' | 'at'>[];
}

/** What an act's audit entry must say of the stock that it moved. */
export function toldOf({ lot, movements }: Moved): Pick<Moved, 'movements'> & Pick<Lot, 'unrecordedDefectives'> {
  return { movements, unrecordedDefectives: lot.unrecordedDefectives };
}

const GONE: StockPlace[] = ['returned', 'scrapped', 'lab'];

async function append(
  change: Change,
  lotId: string,
  moves: (Pick<StockMovement, 'from' | 'to' | 'quantity'> & { unitIds?: string[] })[],
  cause: Cause,
): Promise<Moved['movements']> {
  const made = { lotId, at: change.now, by: change.actor.name, unitIds: [], ...cause };
  const data = moves.map((move) => ({ ...made, ...move }));
  const rows = await change.tx.stockMovement.createManyAndReturn({ data, omit: { lotId: true, at: true } });
  await change.emit('stock.moved', { lotId, movementIds: rows.map(({ id }) => id) });
  return rows;
}

/** Opens a new lot's ledger. */
export function receiveStock(change: Change, { id, quantity }: Lot): Promise<Moved['movements']> {
  return append(change, id, [{ from: 'received', to: 'held', quantity }], { act: 'receipt' });
}

/**
 * Which known panels leave with goods that go. Defectives are tagged and set apart, so they are the first to be returned
 * or scrapped, and doubtful ones the next. The lab takes them only where there is nothing else.
 */
async function leavingUnits(
  tx: Tx,
  lot: Lot,
  moves: Move[],
  after: Balance,
): Promise<{ unrecorded: number; unitIds: string[] }> {
  const { defectiveIds, unsettledIds } = await knownUnits(tx, lot.id);
  const room = after.rejected + after.rework + (lot.status === 'decided' ? 0 : after.held);
  const forced = Math.max(0, defectiveIds.length + lot.unrecordedDefectives - room);
  const leaving = Math.max(forced, totalOf(moves.filter(({ to }) => to === 'returned' || to === 'scrapped')));
  const recorded = defectiveIds.slice(0, leaving);
  const unrecorded = Math.min(leaving - recorded.length, lot.unrecordedDefectives);
  // Doubtful units that are on hold were not among the rejected ones.
  const doubtful = unsettledIds.slice(
    0,
    Math.max(0, Math.min(leaving - recorded.length - unrecorded, unsettledIds.length - after.held)),
  );
  return { unrecorded, unitIds: [...recorded, ...doubtful] };
}

/** The one way to move stock. The lot must be locked, and `lot` be its row as it is now. */
export async function moveStock(change: Change, lot: Lot, moves: Move[], cause: Cause): Promise<Moved> {
  if (moves.length === 0) return { lot, movements: [] };
  const after = balanceAfter(balanceOf(lot), moves);
  const leaves = moves.findLast(({ from, to }) => GONE.includes(to) && from !== 'released');
  const { unrecorded, unitIds } = leaves
    ? await leavingUnits(change.tx, lot, moves, after)
    : { unrecorded: 0, unitIds: [] };
  const unrecordedDefectives = lot.unrecordedDefectives - unrecorded;
  const moved = await writeBalance(change.tx, lot.id, {
    ...columnsOf(after),
    unrecordedDefectives,
    quantity: lot.quantity,
  });
  const rows = moves.map((move) => (move === leaves ? { ...move, unitIds } : move));
  return { lot: moved, movements: await append(change, lot.id, rows, cause) };
}

/** For an act that has no audit entry of its own on this lot. */
export async function moveStockAndAudit(change: Change, lot: Lot, moves: Move[], cause: Cause): Promise<Moved> {
  const moved = await moveStock(change, lot, moves, cause);
  const details = { act: cause.act, reason: cause.reason, ...toldOf(moved) };
  if (moves.length > 0)
    change.audit({ action: 'stock.moved', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
  return moved;
}

/** A corrected receipt books the difference in or out of what is on hold. */
export async function resizeStock(change: Change, lot: Lot, quantity: number, cause: Cause): Promise<Moved> {
  const more = quantity - lot.quantity;
  if (more === 0) return { lot, movements: [] };
  const { unrecordedDefectives } = lot;
  const resized = await writeBalance(change.tx, lot.id, {
    ...columnsOf(balanceOf(lot)),
    unrecordedDefectives,
    quantity,
  });
  const move = more > 0 ? ({ from: 'received', to: 'held' } as const) : ({ from: 'held', to: 'received' } as const);
  return { lot: resized, movements: await append(change, lot.id, [{ ...move, quantity: Math.abs(more) }], cause) };
}
