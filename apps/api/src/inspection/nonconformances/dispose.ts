import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, found } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { countPulled, stockAfter } from '../stock/stock.js';
import { dispositionSchema } from './nonconformances.js';

export const disposalSchema = z.object({ disposition: dispositionSchema, reason: proseText(2000).optional() });
export type Disposal = z.infer<typeof disposalSchema>;

/** Signs what becomes of rejected goods. The lot's rejection stands; sorting or using it moves its stock. */
export async function dispose(
  change: Change,
  id: string,
  { disposition, reason }: Disposal,
  signers: Signers,
): Promise<void> {
  const { tx } = change;
  const { lotId, source, number } = found(await tx.nonconformance.findUnique({ where: { id } }), 'nonconformance');
  const lot = await lockLot(tx, lotId);
  if (disposition === 'use-as-is' && !reason)
    throw new Refusal('invalid', 'reason-needed-to-use', 'Using rejected goods as they are needs a reason.');
  const where = { id, disposition: null, withdrawnAt: null };
  const { count } = await tx.nonconformance.updateMany({ where, data: { disposition, disposedAt: change.now } });
  if (count === 0)
    throw new Refusal(
      'conflict',
      'nonconformance-closed',
      'This nonconformance has a disposition already, or was withdrawn.',
    );

  if (source === 'inspection' && (disposition === 'sort' || disposition === 'use-as-is')) {
    const sorting = disposition === 'sort';
    const stock = stockAfter(sorting ? 'sort' : 'concession', lot, await countPulled(tx, lotId));
    await tx.lot.update({ where: { id: lotId }, data: { status: sorting ? 'sorting' : 'decided', ...stock } });
  }
  const details = { number, disposition, reason };
  change.audit({ action: 'nonconformance.disposed', subject: 'nonconformance', subjectId: id, lotId, details });
  await signLot(change, lotId, signers, {
    meaning: `dispose-${disposition}`,
    reason,
    content: { nonconformanceId: id, ...details },
  });
}
