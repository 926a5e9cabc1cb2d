import { isDefective, type LotTally, proseText, recommendationSchema, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type Decision, type Lot, Outcome, toJson } from '../../platform/index.js';
import { lockOpenLot } from '../lifecycle/lock-lot.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { openNonconformance } from '../nonconformances/nonconformances.js';
import { isUnsettled, sampleOf, tallyOf, verdictOf } from '../sampling/tally.js';
import { countPulled, stockAfter } from '../stock/stock.js';

export const rulingSchema = z.object({
  outcome: z.enum(Outcome),
  reason: proseText(2000).optional(),
  /** The recommendation that the signer saw. If it has changed since, nothing is signed. */
  recommendation: recommendationSchema.optional(),
});
export type Ruling = z.infer<typeof rulingSchema>;

function assertAllowed(
  { outcome, reason, recommendation: seen }: Ruling,
  { recommendation, missing, unsettled }: LotTally,
): void {
  if (seen && seen !== recommendation) {
    throw new Refusal(
      'conflict',
      'recommendation-changed',
      'The recommendation has changed. Look at the lot again before you sign.',
    );
  }
  if (outcome === 'accept' && recommendation === 'continue') {
    const message = `The sample is not complete: ${missing} missing, ${unsettled} unfinished. Finish it, or accept by concession.`;
    throw new Refusal('conflict', 'sample-incomplete', message, { missing, unsettled });
  }
  if (outcome === 'accept' && recommendation === 'reject') {
    throw new Refusal(
      'conflict',
      'plan-rejects',
      'The plan rejects this lot. It can be accepted only by concession, with a reason.',
    );
  }
  const followsPlan = outcome === recommendation || (outcome === 'sort' && recommendation === 'reject');
  if (!followsPlan && !reason)
    throw new Refusal('invalid', 'reason-needed', 'A decision against the recommendation needs a reason.');
}

/** A rejection needs a disposition. A concession or a sort is one already, and is recorded as such. */
async function reportNonconformance(change: Change, lot: Lot, decision: Decision): Promise<void> {
  if (decision.outcome === 'accept') return;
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
    quantity: lot.quantity,
    disposition,
  });
}

/** Signs a lot in or out, which freezes it. Of two people signing at once, the second finds it signed. */
export async function decideLot(change: Change, lotId: string, ruling: Ruling, signers: Signers): Promise<Decision> {
  const { tx } = change;
  const { outcome, reason } = ruling;
  const lot = await lockOpenLot(tx, lotId);
  const sample = await sampleOf(tx, lotId);
  const tally = tallyOf(lot, sample);
  assertAllowed(ruling, tally);

  const judged = sample.slice(0, tally.sampleSize).filter((unit) => !isUnsettled(unit));
  const stock = stockAfter(outcome, lot, await countPulled(tx, lotId));
  const decision = await tx.decision.create({
    data: {
      lotId,
      outcome,
      reason,
      recommendation: tally.recommendation,
      tally: toJson(tally),
      inspected: judged.length,
      defectives: judged.filter((unit) => isDefective(verdictOf(unit))).length,
      curtailed: judged.length < tally.sampleSize,
      ...stock,
      decidedAt: change.now,
      decidedBy: signers[0].name,
    },
  });
  await tx.lot.update({
    where: { id: lotId },
    data: { status: outcome === 'sort' ? 'sorting' : 'decided', decisionId: decision.id, ...stock },
  });
  const details = { outcome, reason, recommendation: tally.recommendation, ...stock };
  change.audit({ action: 'lot.decided', subject: 'lot', subjectId: lotId, lotId, details });
  await signLot(change, lotId, signers, {
    meaning: outcome,
    reason,
    content: { decisionId: decision.id, ...details, tally },
  });
  await reportNonconformance(change, lot, decision);
  await change.emit('lot.decided', { lotId, decisionId: decision.id });
  return decision;
}
