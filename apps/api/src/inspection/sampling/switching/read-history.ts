import { lotPlansSchema, lotTallySchema, type PlanClass, SWITCHING_ACTIONS } from '@panelgate/contracts';
import type { SwitchingEvent } from '@panelgate/sampling';
import { z } from 'zod';
import { specOfRevision } from '../../../catalog/index.js';
import type { Outcome, SamplingScheme, SwitchingAction, Tx } from '../../../platform/index.js';

/** A signed lot or a person's action, and what it means to each class that it touches. */
export interface HistoryEntry {
  id: string;
  at: Date;
  by: string;
  lot: { id: string; lotNumber: string; outcome: Outcome } | null;
  action: { name: (typeof SWITCHING_ACTIONS)[number]; reason: string } | null;
  events: Partial<Record<PlanClass, SwitchingEvent>>;
}

interface SignedLot {
  id: string;
  lotNumber: string;
  specRevisionId: string;
  resubmitted: boolean;
  plans: unknown;
  tally: unknown;
  outcome: Outcome;
  decidedBy: string;
  firstDecisionId: string;
  firstDecidedAt: Date;
}

/** The decision in force, at the time of the lot's first: a lot that is reopened and signed again keeps its place. */
function signedLots(tx: Tx, { supplierId, moduleId }: SamplingScheme): Promise<SignedLot[]> {
  return tx.$queryRaw<SignedLot[]>`
    SELECT lot.id, lot."lotNumber", lot."specRevisionId", lot."resubmissionOfId" IS NOT NULL AS resubmitted, lot.plans,
      decision.tally, decision.outcome::text, decision."decidedBy",
      earliest.id AS "firstDecisionId", earliest."decidedAt" AS "firstDecidedAt"
    FROM "Lot" lot
    JOIN "Decision" decision ON decision.id = lot."decisionId"
    CROSS JOIN LATERAL (
      SELECT id, "decidedAt" FROM "Decision" WHERE "lotId" = lot.id ORDER BY "decidedAt", id LIMIT 1
    ) earliest
    WHERE lot."supplierId" = ${supplierId}::uuid AND lot."moduleId" = ${moduleId} AND NOT lot.practice`;
}

async function entryOfLot(tx: Tx, lot: SignedLot, classes: PlanClass[]): Promise<HistoryEntry> {
  const { id, lotNumber, outcome, resubmitted } = lot;
  const plans = lotPlansSchema.parse(lot.plans);
  const tally = lotTallySchema.parse(lot.tally);
  const { discontinuation } = (await specOfRevision(tx, lot.specRevisionId)).spec.sampling;
  const overruled = (outcome === 'reject' || outcome === 'sort') && tally.recommendation !== 'reject';
  // With no AQL, critical defects have no switching of their own, so their rejection is one for every class.
  const critical = !plans.critical?.aql && tally.classes.critical?.outcome === 'rejected';
  const events: HistoryEntry['events'] = {};
  for (const name of classes) {
    const [plan, result] = [plans[name], tally.classes[name]];
    if (!plan || !result) continue;
    const event = { ...result, outcome: critical ? 'rejected' : result.outcome };
    events[name] = { kind: 'lot', plan, ...event, resubmitted, overruled, discontinuation };
  }
  const signed = { id: lot.firstDecisionId, at: lot.firstDecidedAt, by: lot.decidedBy };
  return { ...signed, lot: { id, lotNumber, outcome }, action: null, events };
}

function entryOfAction({ id, takenAt, takenBy, action, reason, classes }: SwitchingAction): HistoryEntry {
  const kind = z.enum(SWITCHING_ACTIONS).parse(action);
  const events = Object.fromEntries(classes.map((name) => [name, { kind }]));
  return { id, at: takenAt, by: takenBy, lot: null, action: { name: kind, reason }, events };
}

/** Oldest first. Ids break ties, so every reader sees one order. */
export async function readHistory(tx: Tx, scheme: SamplingScheme, classes: PlanClass[]): Promise<HistoryEntry[]> {
  const { supplierId, moduleId } = scheme;
  // What was ordered for a supplier that has been merged into this one holds for it too.
  const supplier = { OR: [{ id: supplierId }, { mergedIntoId: supplierId }] };
  const entries = (await tx.switchingAction.findMany({ where: { scheme: { moduleId, supplier } } })).map(entryOfAction);
  for (const lot of await signedLots(tx, scheme)) entries.push(await entryOfLot(tx, lot, classes));
  return entries.sort((one, other) => one.at.getTime() - other.at.getTime() || (one.id < other.id ? -1 : 1));
}
