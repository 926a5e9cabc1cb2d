import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { seenSchema, type Signers, signLot } from '../lifecycle/signers.js';
import { dropStations } from '../lifecycle/stations.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf, inPlant, movesFor } from '../stock/balance.js';
import { knownUnits } from '../stock/known-units.js';
import { moveStock } from '../stock/move-stock.js';
import { lockStanding } from './standing.js';

export const sortResultSchema = z.object({
  /** Among all the lot's panels in the plant, the sample's included. A sorting crew need not enter each unit. */
  defectives: z.int().min(0),
  reason: proseText(2000).optional(),
  seen: seenSchema,
});
export type SortResult = z.infer<typeof sortResultSchema>;

/** Signs that every unit was inspected, and releases the good ones. */
export async function finishSort(
  change: Change,
  lotId: string,
  { defectives, reason, seen }: SortResult,
  signers: Signers,
): Promise<void> {
  const { tx } = change;
  const { facts, warnings } = await lockStanding(change, lotId, 'finish-sort', seen);
  assertAct('finish-sort', facts, reason);
  // What went to rework before the sort was not sorted.
  const balance = { ...balanceOf(facts.lot), rework: 0 };
  const { defectiveIds, lateDefectives, unsettledIds } = await knownUnits(tx, lotId);
  const unsettled = unsettledIds.length;
  const recorded = defectiveIds.length + lateDefectives;
  const min = Math.min(recorded, inPlant(balance));
  const max = Math.max(min, inPlant(balance) - unsettled);
  if (defectives < min || defectives > max) {
    const message = `With the units on record, the sort must count from ${min} to ${max} defectives.`;
    throw new Refusal('invalid', 'sort-count-impossible', message, { min, max });
  }
  const known = Math.min(max, recorded + facts.lot.unrecordedDefectives);
  if (defectives < known && !reason) {
    const message = `With an earlier sort's count, ${known} defectives are known. Counting fewer needs a reason.`;
    throw new Refusal('invalid', 'reason-needed-for-fewer', message, { known });
  }

  const sorted = await applyAct(tx, facts.lot, 'finish-sort', { unrecordedDefectives: defectives - min });
  const moves = movesFor('accept', balance, { defective: defectives, unsettled });
  const cause = { act: 'finish-sort', reason, by: signers[0].name } as const;
  const { lot, movements } = await moveStock(change, sorted, moves, cause);
  await dropStations(tx, lotId);
  const { releasedQuantity, rejectedQuantity, unrecordedDefectives } = lot;
  const details = { defectives, reason, releasedQuantity, rejectedQuantity, unrecordedDefectives };
  change.audit({ action: 'lot.sorted', subject: 'lot', subjectId: lotId, lotId, details: { ...details, movements } });
  await signLot(change, lotId, signers, { meaning: 'sort-finished', reason, content: { ...details, warnings } });
  await change.emit('lot.sorted', { lotId });
}
