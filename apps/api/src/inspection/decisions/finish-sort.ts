import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { countPulled, stockAfter } from '../stock/stock.js';

export const sortResultSchema = z.object({
  /** In the whole lot, the sample's included. A sorting crew need not enter each unit. */
  defectives: z.int().min(0),
  reason: proseText(2000).optional(),
});
export type SortResult = z.infer<typeof sortResultSchema>;

/** Signs that every unit was inspected, and releases the good ones. */
export async function finishSort(
  change: Change,
  lotId: string,
  { defectives, reason }: SortResult,
  signers: Signers,
): Promise<void> {
  const lot = await lockLot(change.tx, lotId);
  if (lot.status !== 'sorting') throw new Refusal('conflict', 'lot-not-sorting', 'This lot is not being sorted.');
  const { defective: min, unsettled } = await countPulled(change.tx, lotId);
  const max = lot.quantity - unsettled;
  if (defectives < min || defectives > max) {
    throw new Refusal(
      'invalid',
      'sort-count-impossible',
      `With the units on record, the sort must count from ${min} to ${max} defectives.`,
      { min, max },
    );
  }
  const stock = stockAfter('accept', lot, { defective: defectives, unsettled });
  await change.tx.lot.update({ where: { id: lotId }, data: { status: 'decided', ...stock } });
  const details = { defectives, reason, ...stock };
  change.audit({ action: 'lot.sorted', subject: 'lot', subjectId: lotId, lotId, details });
  await signLot(change, lotId, signers, { meaning: 'sort-finished', reason, content: details });
  await change.emit('lot.sorted', { lotId });
}
