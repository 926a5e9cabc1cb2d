import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { someAreReleased, tooManyPanels } from '../lifecycle/guards.js';
import { lockLotFor } from '../lifecycle/lock-lot.js';
import { balanceOf, drawFrom } from './balance.js';
import { moveStockAndAudit } from './move-stock.js';

export const holdingSchema = z.object({
  /** All that are released when absent. */
  quantity: z.int().min(1).optional(),
  reason: proseText(2000),
});
export type Holding = z.infer<typeof holdingSchema>;

/** Puts released panels back on hold. It errs on the safe side, so it takes no signature; releasing them again does. */
export async function holdStock(
  change: Change,
  lotId: string,
  { quantity, reason }: Holding,
  actId?: string,
): Promise<void> {
  const lot = await lockLotFor(change.tx, lotId, 'hold');
  const refusal = someAreReleased({ lot });
  if (refusal) throw refusal;
  if ((quantity ?? 0) > lot.releasedQuantity) throw tooManyPanels(lot.releasedQuantity);
  await moveStockAndAudit(change, lot, drawFrom(balanceOf(lot), ['released'], 'held', quantity), {
    act: 'hold',
    actId,
    reason,
  });
}
