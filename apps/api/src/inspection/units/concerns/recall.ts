import type { Change, Lot } from '../../../platform/index.js';
import { closeConcern, raiseConcern } from './concerns.js';

/** When a lot is signed: if it fails, what went out before is recalled; if it passes, an earlier recall is over. */
export async function settleRecall(
  change: Change,
  { id: lotId, issuedQuantity: quantity }: Lot,
  hasFailed: boolean,
): Promise<void> {
  const open = await change.tx.concern.findFirst({ where: { lotId, kind: 'recall', answer: null } });
  if (open && !hasFailed) await closeConcern(change, open, 'moot');
  if (!open && hasFailed && quantity > 0) await raiseConcern(change, { lotId, kind: 'recall', params: { quantity } });
}
