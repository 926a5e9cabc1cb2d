import { randomUUID } from 'node:crypto';
import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { lockLotFor } from '../lifecycle/lock-lot.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf, drawFrom, totalOf } from '../stock/balance.js';
import { holdStock } from '../stock/hold-stock.js';
import { moveStock, moveStockAndAudit, toldOf } from '../stock/move-stock.js';
import { lockNonconformance, openNonconformance, partsOf } from './nonconformances.js';
export const failureSchema = z
  .object({
    lotId: z.guid().toLowerCase(),
    foundAt: z.enum(['line', 'field']),
    quantity: z.int().min(1),
    description: proseText(2000),
    /** Puts the rest of the lot's released stock back on hold. */
    hold: z.boolean().optional(),
  })
  .meta({ id: 'LaterFailure' });
export type Failure = z.infer<typeof failureSchema>;

/** Books panels that got past inspection. Those from the line come back as rejected; those in the field are with customers. */
export async function bookFailure(
  change: Change,
  { lotId, foundAt, quantity, description, hold }: Failure,
): Promise<string> {
  const { tx } = change;
  let lot = await lockLotFor(tx, lotId, 'report-failure');
  const booked = await tx.nonconformance.aggregate({
    where: { lotId, source: { in: ['line', 'field'] }, withdrawnAt: null },
    _sum: { quantity: true },
  });
  const most = lot.quantity - (booked._sum.quantity ?? 0);
  if (quantity > most)
    throw new Refusal('conflict', 'more-than-lot', `No more than ${most} panels of this lot can have failed.`, {
      most,
    });
  const { id } = await openNonconformance(change, {
    lotId,
    source: foundAt,
    sourceId: randomUUID(),
    description,
    quantity,
  });
  const moves = foundAt === 'line' ? drawFrom(balanceOf(lot), ['released', 'held'], 'rejected', quantity) : [];
  if (moves.length > 0) {
    // Counted as defectives, so that no reopening releases them again.
    lot = await applyAct(tx, lot, 'report-failure', {
      unrecordedDefectives: lot.unrecordedDefectives + totalOf(moves),
    });
    lot = (await moveStockAndAudit(change, lot, moves, { act: 'failure', actId: id, reason: description })).lot;
  }
  if (hold && lot.releasedQuantity > 0) await holdStock(change, lotId, { reason: description }, id);
  return id;
}

/** For one that was booked by mistake. Its panels go on hold, from where a signature can release them. */
export async function withdrawFailure(change: Change, id: string, reason: string): Promise<void> {
  const { tx } = change;
  const { report, lot: locked } = await lockNonconformance(tx, id);
  const { lotId, number, source } = report;
  if (source !== 'line' && source !== 'field')
    throw new Refusal(
      'conflict',
      'not-a-later-failure',
      'Only a failure on the line or in the field can be withdrawn. Reopen the lot instead.',
    );
  if (report.withdrawnAt) return;
  await tx.nonconformance.update({ where: { id }, data: { withdrawnAt: change.now } });
  const booked = totalOf(await tx.stockMovement.findMany({ where: { lotId, actId: id, act: 'failure' } }));
  const stillHere = Math.min(locked.unrecordedDefectives, Math.max(0, booked - totalOf(partsOf(report))));
  const lot = await applyAct(tx, locked, 'report-failure', {
    unrecordedDefectives: locked.unrecordedDefectives - stillHere,
  });
  const moved = await moveStock(change, lot, drawFrom(balanceOf(lot), ['rejected'], 'held', stillHere), {
    act: 'failure-withdrawn',
    actId: id,
    reason,
  });
  change.audit({
    action: 'nonconformance.withdrawn',
    subject: 'nonconformance',
    subjectId: report.id,
    lotId,
    details: { number, reason, ...toldOf(moved) },
  });
}
