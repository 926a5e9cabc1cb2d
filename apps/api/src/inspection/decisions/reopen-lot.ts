import { Refusal } from '@panelgate/contracts';
import type { Change } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { ALL_ON_HOLD } from '../stock/stock.js';
import { judgeUnit } from '../units/judge-unit.js';
import { openUnit } from '../units/open-unit.js';

/** Takes a decision out of force and puts the stock back on hold. The decision and its signatures stay on record. */
export async function reopenLot(change: Change, lotId: string, reason: string, signers: Signers): Promise<void> {
  const { tx } = change;
  const { decisionId, releasedQuantity, rejectedQuantity } = await lockLot(tx, lotId);
  if (!decisionId) throw new Refusal('conflict', 'lot-not-signed', 'This lot is open already.');
  await tx.lot.update({ where: { id: lotId }, data: { status: 'open', decisionId: null, ...ALL_ON_HOLD } });
  await tx.nonconformance.updateMany({ where: { lotId, sourceId: decisionId }, data: { withdrawnAt: change.now } });
  const details = { reason, decisionId, before: { releasedQuantity, rejectedQuantity } };
  change.audit({ action: 'lot.reopened', subject: 'lot', subjectId: lotId, lotId, details });
  await signLot(change, lotId, signers, { meaning: 'reopen', reason, content: details });

  // Their analyses ended while the lot was frozen.
  const waiting = await tx.unit.findMany({
    where: { lotId, verdict: null, analysis: { status: 'failed' } },
    select: { id: true },
  });
  for (const { id } of waiting) await judgeUnit(change, await openUnit(tx, id));
  await change.emit('lot.reopened', { lotId, decisionId });
}
