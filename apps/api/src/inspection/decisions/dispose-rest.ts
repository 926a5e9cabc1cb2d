import { proseText } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { nothingToDispose, tooManyPanels } from '../lifecycle/guards.js';
import { seenSchema, type Signers, signLot } from '../lifecycle/signers.js';
import { assertAct } from '../lifecycle/transitions.js';
import { balanceOf, movesOut, totalOf } from '../stock/balance.js';
import { moveStockAndAudit } from '../stock/move-stock.js';
import { lockStanding } from './standing.js';

export const restDisposalSchema = z.object({
  disposition: z.enum(['return', 'rework', 'scrap']),
  /** All of them when absent. */
  quantity: z.int().min(1).optional(),
  reason: proseText(2000).optional(),
  seen: seenSchema,
});
export type RestDisposal = z.infer<typeof restDisposalSchema>;

/** Signs what becomes of rejected panels that no nonconformance waits on: a sample's or a sort's, or those in rework. */
export async function disposeRest(
  change: Change,
  lotId: string,
  { disposition, quantity, reason, seen }: RestDisposal,
  signers: Signers,
): Promise<void> {
  const { facts } = await lockStanding(change, lotId, 'dispose-rest', seen);
  assertAct('dispose-rest', facts, reason);
  const moves = movesOut(balanceOf(facts.lot), disposition, quantity);
  if (moves.length === 0) throw nothingToDispose();
  if (totalOf(moves) < (quantity ?? 0)) throw tooManyPanels(totalOf(moves));
  await moveStockAndAudit(change, facts.lot, moves, { act: disposition, reason, by: signers[0].name });
  await signLot(change, lotId, signers, {
    meaning: `dispose-${disposition}`,
    reason,
    content: { disposition, reason, moves },
  });
}
