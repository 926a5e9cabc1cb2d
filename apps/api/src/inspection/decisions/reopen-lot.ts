import { type Change, found } from '../../platform/index.js';
import { lockLotFor } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { withdrawNonconformance } from '../nonconformances/nonconformances.js';
import { balanceOf, drawFrom } from '../stock/balance.js';
import { moveStock } from '../stock/move-stock.js';
import { joinLateAttempts } from '../units/attempts/join-attempts.js';
import { judgeUnit } from '../units/judge-unit.js';
import { openUnit } from '../units/open-unit.js';

/**
 * Takes a decision out of force, and puts the stock that is still in the plant back on hold. The decision and its
 * signatures stay on record.
 */
export async function reopenLot(change: Change, lotId: string, reason: string, signers: Signers): Promise<void> {
  const { tx } = change;
  const signed = await lockLotFor(tx, lotId, 'reopen');
  const { releasedQuantity, rejectedQuantity } = signed;
  const decisionId = found(signed.decisionId, 'decision');
  const moves = drawFrom(balanceOf(signed), ['released', 'rejected', 'rework'], 'held');
  const open = await applyAct(tx, signed, 'reopen', { decisionId: null, issuedQuantity: releasedQuantity });
  const cause = { act: 'reopen', actId: decisionId, reason, by: signers[0].name } as const;
  const { movements } = await moveStock(change, open, moves, cause);
  await withdrawNonconformance(change, lotId, decisionId);
  const details = { reason, decisionId, before: { releasedQuantity, rejectedQuantity } };
  change.audit({ action: 'lot.reopened', subject: 'lot', subjectId: lotId, lotId, details: { ...details, movements } });
  await signLot(change, lotId, signers, { meaning: 'reopen', reason, content: details });

  await joinLateAttempts(change, lotId);
  // Their analyses ended while the lot was frozen.
  const waiting = await tx.unit.findMany({
    where: { lotId, verdict: null, analysis: { status: 'failed' } },
    select: { id: true },
  });
  for (const { id } of waiting) await judgeUnit(change, await openUnit(tx, id));
  await change.emit('lot.reopened', { lotId, decisionId });
}
