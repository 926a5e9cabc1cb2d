import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { tooManyPanels } from '../lifecycle/guards.js';
import { seenSchema, type Signers, signLot } from '../lifecycle/signers.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf } from '../stock/balance.js';
import { countKnown } from '../stock/known-units.js';
import { moveStockAndAudit } from '../stock/move-stock.js';
import { lockStanding } from './standing.js';

const reason = proseText(2000);

export const urgentReleaseSchema = z.object({ quantity: z.int().min(1), reason, seen: seenSchema });
export type UrgentRelease = z.infer<typeof urgentReleaseSchema>;

/** Signs panels out before the inspection ends. If the lot then fails, they are listed for recall. */
export async function releaseUrgently(
  change: Change,
  lotId: string,
  { quantity, reason, seen }: UrgentRelease,
  signers: Signers,
): Promise<void> {
  const { facts, warnings } = await lockStanding(change, lotId, 'release-urgently', seen);
  assertAct('release-urgently', facts, reason);
  if (quantity > facts.canBeSpared) throw tooManyPanels(facts.canBeSpared);
  const lot = await applyAct(change.tx, facts.lot, 'release-urgently', { issuedQuantity: { increment: quantity } });
  const cause = { act: 'release-urgently', reason, by: signers[0].name } as const;
  await moveStockAndAudit(change, lot, [{ from: 'held', to: 'released', quantity }], cause);
  await signLot(change, lotId, signers, {
    meaning: 'release-urgently',
    reason,
    content: { quantity, reason, tally: facts.tally, warnings },
  });
}

export const settlementSchema = z.object({
  to: z.enum(['released', 'rejected']),
  /** All that are on hold when absent. */
  quantity: z.int().min(1).optional(),
  reason,
  seen: seenSchema,
});
export type Settlement = z.infer<typeof settlementSchema>;

/** Signs what becomes of a decided lot's panels on hold: units whose verdict was open, or stock that was held again. */
export async function settleHeld(
  change: Change,
  lotId: string,
  { to, quantity: asked, reason, seen }: Settlement,
  signers: Signers,
): Promise<void> {
  const { facts } = await lockStanding(change, lotId, 'settle-held', seen);
  assertAct('settle-held', facts, reason);
  const { held, rejected, rework } = balanceOf(facts.lot);
  const { defective } = await countKnown(change.tx, facts.lot);
  // A defective that is not among the rejected panels may be among these.
  const most = to === 'rejected' ? held : Math.max(0, held - Math.max(0, defective - rejected - rework));
  const quantity = asked ?? held;
  if (quantity > most) throw tooManyPanels(most);
  await moveStockAndAudit(change, facts.lot, [{ from: 'held', to, quantity }], {
    act: 'settle-held',
    reason,
    by: signers[0].name,
  });
  const meaning = to === 'released' ? 'release-held' : 'reject-held';
  await signLot(change, lotId, signers, { meaning, reason, content: { to, quantity, reason } });
}
