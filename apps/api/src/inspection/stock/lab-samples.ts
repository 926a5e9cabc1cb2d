import { Refusal } from '@panelgate/contracts';
import type { Change, Lot } from '../../platform/index.js';
import { lockLotFor } from '../lifecycle/lock-lot.js';
import { balanceOf, drawFrom } from './balance.js';
import { moveStockAndAudit } from './move-stock.js';

/** Takes panels out of a lot's stock for good: released ones first, then those on hold, then rejected ones. */
export async function moveToLab(change: Change, lotId: string, count: number, testId: string): Promise<Lot> {
  const lot = await lockLotFor(change.tx, lotId, 'take-samples');
  const balance = balanceOf(lot);
  const left = balance.released + balance.held + balance.rejected;
  if (count > left) throw new Refusal('conflict', 'lot-used-up', `The lot has only ${left} units left.`, { left });
  const moves = drawFrom(balance, ['released', 'held', 'rejected'], 'lab', count);
  return (await moveStockAndAudit(change, lot, moves, { act: 'lab-samples', actId: testId })).lot;
}
