import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, found, type Lot } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf, movesFor, movesOut } from '../stock/balance.js';
import { countKnown } from '../stock/known-units.js';
import { type Cause, type Moved, moveStock, toldOf } from '../stock/move-stock.js';
import { type Disposition, dispositionSchema } from './nonconformances.js';

export const disposalSchema = z.object({ disposition: dispositionSchema, reason: proseText(2000).optional() });
export type Disposal = z.infer<typeof disposalSchema>;

async function moveRejected(
  change: Change,
  rejected: Lot,
  disposition: Disposition,
  cause: Omit<Cause, 'act'>,
): Promise<Moved> {
  const lot = await applyAct(change.tx, rejected, disposition === 'sort' ? 'sort-rejected' : 'dispose');
  const balance = balanceOf(lot);
  const moves =
    disposition === 'sort' || disposition === 'use-as-is'
      ? movesFor(disposition === 'sort' ? 'sort' : 'concession', balance, await countKnown(change.tx, lot))
      : movesOut(balance, disposition);
  return moveStock(change, lot, moves, { act: disposition, ...cause });
}

/** Signs what becomes of rejected goods, and moves them. The lot's rejection stands. */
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

  const cause = { actId: id, reason, by: signers[0].name };
  const moved = source === 'inspection' && toldOf(await moveRejected(change, lot, disposition, cause));
  const details = { number, disposition, reason };
  change.audit({
    action: 'nonconformance.disposed',
    subject: 'nonconformance',
    subjectId: id,
    lotId,
    details: { ...details, ...moved },
  });
  await signLot(change, lotId, signers, {
    meaning: `dispose-${disposition}`,
    reason,
    content: { nonconformanceId: id, ...details },
  });
}
