import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { lockStanding } from '../decisions/standing.js';
import { lockLot, lockLotFor } from '../lifecycle/lock-lot.js';
import { assertEngineer } from '../lifecycle/signers.js';
import { dropStations } from '../lifecycle/stations.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf, drawFrom } from '../stock/balance.js';
import { moveStock } from '../stock/move-stock.js';
import { joinLateAttempts } from '../units/attempts/join-attempts.js';
import { bringBack } from './correct-receipt.js';

export const reasonSchema = z.object({ reason: proseText(2000) });

/** For a receipt that should never have been booked. It stays on file, and leaves work lists, switching and scorecards. */
export async function cancelLot(change: Change, id: string, reason: string): Promise<void> {
  const { tx } = change;
  if ((await lockLot(tx, id)).status === 'cancelled') return;
  const { facts, units } = await lockStanding(change, id, 'cancel');
  assertAct('cancel', facts, reason);
  const { lot, openConcerns } = facts;
  const wasSigned = (await tx.signature.count({ where: { subject: 'lot', subjectId: lot.id } })) > 0;
  if (
    wasSigned ||
    openConcerns > 0 ||
    units.some(({ standingDefect, verdict }) => standingDefect || verdict === 'review')
  )
    assertEngineer(change.actor);
  const moves = drawFrom(balanceOf(lot), ['released'], 'held');
  const { movements } = await moveStock(change, await applyAct(tx, lot, 'cancel'), moves, { act: 'cancel', reason });
  await dropStations(tx, id);
  change.audit({
    action: 'lot.cancelled',
    subject: 'lot',
    subjectId: lot.id,
    lotId: lot.id,
    details: { reason, movements },
  });
  await change.emit('lot.cancelled', { lotId: lot.id });
}

/** Undoes a cancellation. */
export async function reinstateLot(change: Change, id: string, reason: string): Promise<void> {
  const cancelled = await lockLotFor(change.tx, id, 'reinstate');
  const { id: lotId, supplierId, moduleId } = cancelled;
  await bringBack(change, cancelled, 0);
  await applyAct(change.tx, cancelled, 'reinstate');
  change.audit({ action: 'lot.reinstated', subject: 'lot', subjectId: lotId, lotId, details: { reason } });
  await joinLateAttempts(change, lotId);
  await change.emit('lot.corrected', { lotId, before: { supplierId, moduleId } });
}
