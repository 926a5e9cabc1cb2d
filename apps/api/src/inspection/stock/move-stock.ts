import type { Change, Lot, StockMovement, StockPlace, Tx } from '../../platform/index.js';
import { writeBalance } from '../lifecycle/write-lot.js';
import { type Balance, balanceAfter, balanceOf, columnsOf, type Move } from './balance.js';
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
 * Which defectives leave with goods that go. Nobody says which panels they were, so as few are taken to have left as
 * the figures allow: those for which there is no room in what stays unreleased.
 */
async function leavingDefectives(tx: Tx, lot: Lot, after: Balance): Promise<{ unrecorded: number; unitIds: string[] }> {
  const { defectiveIds } = await knownUnits(tx, lot.id);
  const room = after.rejected + after.rework + (lot.status === 'decided' ? 0 : after.held);
  const leaving = Math.max(0, defectiveIds.length + lot.unrecordedDefectives - room);
  const unrecorded = Math.min(leaving, lot.unrecordedDefectives);
  return { unrecorded, unitIds: defectiveIds.slice(0, leaving - unrecorded) };
}

/** The one way to move stock. The lot must be locked, and `lot` be its row as it is now. */
export async function moveStock(change: Change, lot: Lot, moves: Move[], cause: Cause): Promise<Moved> {
  if (moves.length === 0) return { lot, movements: [] };
  const after = balanceAfter(balanceOf(lot), moves);
  const leaves = moves.findLast(({ from, to }) => GONE.includes(to) && from !== 'released');
  const { unrecorded, unitIds } = leaves
    ? await leavingDefectives(change.tx, lot, after)
    : { unrecorded: 0, unitIds: [] };
  const unrecordedDefectives = lot.unrecordedDefectives - unrecorded;
  const moved = await writeBalance(change.tx, lot.id, { ...columnsOf(after), unrecordedDefectives });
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
