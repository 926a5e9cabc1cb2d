import type { Change, Lot } from '../../platform/index.js';
import { balanceOf, drawFrom, type Place } from './balance.js';
import { moveStockAndAudit } from './move-stock.js';

/** A lot that is being sorted may be sorted by its supplier, so its held panels can go out too. */
function sourcesOf({ status }: Lot): Place[] {
  return status === 'sorting' ? ['rework', 'rejected', 'held'] : ['rework', 'rejected'];
}

/** How many panels went out or may go, less the `resubmitted` that have come back already. */
export function canComeBack(lot: Lot, resubmitted: number): number {
  const balance = balanceOf(lot);
  return Math.max(0, sourcesOf(lot).reduce((sum, place) => sum + balance[place], balance.returned) - resubmitted);
}

/** Panels that come back as a new lot have left the old one, so that no panel is in stock twice. */
export async function bookOut(
  change: Change,
  original: Lot,
  resubmitted: number,
  { id, lotNumber }: Lot,
): Promise<void> {
  const balance = balanceOf(original);
  const moves = drawFrom(balance, sourcesOf(original), 'returned', Math.max(0, resubmitted - balance.returned));
  await moveStockAndAudit(change, original, moves, { act: 'resubmission', actId: id, reason: lotNumber });
}
