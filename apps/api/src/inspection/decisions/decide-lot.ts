import { isDefective, proseText, recommendationSchema, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type Decision, type Lot, Outcome, toJson } from '../../platform/index.js';
import { seenSchema, type Signers, signLot } from '../lifecycle/signers.js';
import { dropStations } from '../lifecycle/stations.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { openNonconformance } from '../nonconformances/nonconformances.js';
import { isUnsettled, verdictOf } from '../sampling/tally.js';
import { balanceAfter, balanceOf, columnsOf, movesFor } from '../stock/balance.js';
import { countKnown } from '../stock/known-units.js';
import { moveStock } from '../stock/move-stock.js';
import { settleRecall } from '../units/concerns/recall.js';
import { lockStanding } from './standing.js';

export const rulingSchema = z.object({
  outcome: z.enum(Outcome),
  reason: proseText(2000).optional(),
  /** The recommendation that the signer saw. If it has changed since, nothing is signed. */
  recommendation: recommendationSchema.optional(),
  seen: seenSchema,
});
export type Ruling = z.infer<typeof rulingSchema>;

/** A rejection needs a disposition. A concession or a sort is one already, and is recorded as such. */
async function reportNonconformance(change: Change, lot: Lot, decision: Decision): Promise<void> {
  if (decision.outcome === 'accept' || decision.outcome === 'skip') return;
  const broken = await change.tx.unitViolation.groupBy({
    by: ['title'],
    where: { unit: { lotId: lot.id, purpose: 'sample' } },
    _count: true,
    orderBy: { title: 'asc' },
  });
  const description = [...broken.map(({ title, _count }) => `${title} × ${_count}`), decision.reason]
    .filter(Boolean)
    .join('; ');
  const disposition = ({ reject: undefined, concession: 'use-as-is', sort: 'sort' } as const)[decision.outcome];
  await openNonconformance(change, {
    lotId: lot.id,
    source: 'inspection',
    sourceId: decision.id,
    description,
    quantity: lot.quantity - lot.returnedQuantity - lot.scrappedQuantity,
    disposition,
  });
}

/** Signs a lot in or out, which freezes it. Of two people signing at once, the second finds it signed. */
export async function decideLot(change: Change, lotId: string, ruling: Ruling, signers: Signers): Promise<Decision> {
  const { tx } = change;
  const { outcome, reason } = ruling;
  const { facts, units, warnings } = await lockStanding(change, lotId, outcome, ruling.seen);
  const { lot, tally } = facts;
  if (ruling.recommendation && ruling.recommendation !== tally.recommendation) {
    const message = 'The recommendation has changed. Look at the lot again before you sign.';
    throw new Refusal('conflict', 'recommendation-changed', message);
  }
  assertAct(outcome, facts, reason);

  const sample = units.filter((unit) => unit.purpose === 'sample');
  const judged = sample.slice(0, tally.sampleSize).filter((unit) => !isUnsettled(unit));
  const moves = movesFor(outcome, balanceOf(lot), await countKnown(tx, lot));
  const { releasedQuantity, rejectedQuantity } = columnsOf(balanceAfter(balanceOf(lot), moves));
  const stock = { releasedQuantity, rejectedQuantity };
  const decision = await tx.decision.create({
    data: {
      lotId,
      outcome,
      reason,
      recommendation: tally.recommendation,
      tally: toJson(tally),
      inspected: judged.length,
      defectives: judged.filter((unit) => isDefective(verdictOf(unit))).length,
      curtailed: outcome !== 'skip' && judged.length < tally.sampleSize,
      ...stock,
      decidedAt: change.now,
      decidedBy: signers[0].name,
    },
  });
  const signed = await applyAct(tx, lot, outcome, { decisionId: decision.id, issuedQuantity: 0 });
  const cause = { act: outcome, actId: decision.id, reason, by: signers[0].name };
  const { movements } = await moveStock(change, signed, moves, cause);
  await dropStations(tx, lotId);
  const details = { outcome, reason, recommendation: tally.recommendation, ...stock };
  change.audit({ action: 'lot.decided', subject: 'lot', subjectId: lotId, lotId, details: { ...details, movements } });
  await signLot(change, lotId, signers, {
    meaning: outcome,
    reason,
    content: { decisionId: decision.id, ...details, tally, warnings },
  });
  await reportNonconformance(change, lot, decision);
  await settleRecall(change, lot, outcome === 'reject' || outcome === 'sort');
  await change.emit('lot.decided', { lotId, decisionId: decision.id });
  return decision;
}
