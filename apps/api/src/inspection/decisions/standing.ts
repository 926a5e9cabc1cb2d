import { Refusal, type Sentence } from '@panelgate/contracts';
import { type Change, found, type Lot, type Outcome, sha256, type Tx } from '../../platform/index.js';
import type { LotFacts } from '../lifecycle/guards.js';
import { lockLot, lockLotFor } from '../lifecycle/lock-lot.js';
import { showStation, type StationView } from '../lifecycle/stations.js';
import type { LotAct } from '../lifecycle/transitions.js';
import { skipRateOf } from '../sampling/skip-lot.js';
import { tallyOf, uncountedOf } from '../sampling/tally.js';
import { balanceOf } from '../stock/balance.js';
import { canComeBack } from '../stock/come-back.js';
import { type AttemptView, findAttempts } from '../units/attempts/show-attempts.js';
import { type ConcernView, findConcerns, NOT_SET_ASIDE } from '../units/concerns/concerns.js';
import { unitSummariesOf, type UnitSummary } from '../units/unit-summary.js';
import { warningsOf } from './signing-warnings.js';

/** Where a lot stands: what its page shows, what the transition table asks, and what a signature is bound to. */
export interface Standing {
  facts: LotFacts;
  /** The sample in draw order, then the units of a sort. */
  units: UnitSummary[];
  concerns: ConcernView[];
  /** Those that no unit shows: still running, unfinished, or waiting to join. */
  attempts: AttemptView[];
  stations: StationView[];
  resubmissions: { id: string; lotNumber: string; quantity: number }[];
  warnings: Sentence[];
  seen: string;
}

interface Surroundings {
  outcome: Outcome | null;
  awaitsDisposition: boolean;
  resubmissions: Standing['resubmissions'];
  hasConcerns: boolean;
  hasAttempts: boolean;
  hasStations: boolean;
}

/** One query says which of the rare things a lot has, so that an ordinary lot's page asks for none of them. */
async function surroundingsOf(tx: Tx, id: string): Promise<Surroundings> {
  const [row] = await tx.$queryRaw<Surroundings[]>`
    SELECT (SELECT outcome::text FROM "Decision" WHERE id = l."decisionId") AS outcome,
      EXISTS (SELECT FROM "Nonconformance" WHERE "lotId" = l.id AND source = 'inspection'
        AND disposition IS NULL AND "withdrawnAt" IS NULL) AS "awaitsDisposition",
      (SELECT coalesce(json_agg(json_build_object('id', id, 'lotNumber', "lotNumber", 'quantity', quantity) ORDER BY id), '[]')
        FROM "Lot" WHERE "resubmissionOfId" = l.id AND status <> 'cancelled') AS resubmissions,
      EXISTS (SELECT FROM "Concern" WHERE "lotId" = l.id) AS "hasConcerns",
      EXISTS (SELECT FROM "Attempt" WHERE "lotId" = l.id AND state IN ('running', 'waiting', 'unfinished', 'discarded')) AS "hasAttempts",
      EXISTS (SELECT FROM "LotStation" WHERE "lotId" = l.id) AS "hasStations"
    FROM "Lot" l WHERE l.id = ${id}::uuid`;
  return found(row, 'lot');
}

/** Changes with whatever could change a signer's mind, and not with an analysis's progress or a station's heartbeat. */
function fingerprint({
  facts: { lot },
  units,
  concerns,
  stations,
  attempts,
}: Omit<Standing, 'warnings' | 'seen'>): string {
  const evidence = [
    [lot.status, lot.decisionId, lot.quantity, lot.plans, lot.practice, balanceOf(lot)],
    [lot.supplierId, lot.specRevisionId, lot.lotNumber, lot.receiptCheck],
    units.map(({ id, serial, purpose, verdict, pendingCount, breaks }) => [
      id,
      serial,
      purpose,
      verdict,
      pendingCount,
      breaks,
    ]),
    concerns.map(({ id, answer }) => [id, answer]),
    attempts.map(({ id, state }) => [id, state]),
    stations.filter(({ silent }) => silent).map(({ id }) => id),
  ];
  return sha256(JSON.stringify(evidence)).slice(0, 32);
}

/** `row` may still be on its way, so that a page reads everything at once. */
export async function readStanding(tx: Tx, id: string, row: Lot | Promise<Lot>, now: Date): Promise<Standing> {
  const [lot, units, around] = await Promise.all([row, unitSummariesOf(tx, id), surroundingsOf(tx, id)]);
  const [concerns, attempts, stationRows] = await Promise.all([
    around.hasConcerns ? findConcerns(tx, { where: { lotId: id, ...NOT_SET_ASIDE } }) : [],
    around.hasAttempts ? findAttempts(tx, { lotId: id, readout: '', state: { notIn: ['joined', 'repeated'] } }) : [],
    around.hasStations ? tx.lotStation.findMany({ where: { lotId: id }, orderBy: { stationId: 'asc' } }) : [],
  ]);
  const sample = units.filter((unit) => unit.purpose === 'sample');
  const tally = tallyOf(lot, sample);
  const open = concerns.filter(({ answer, kind }) => answer === null && kind !== 'recall');
  const { outcome, awaitsDisposition, resubmissions } = around;
  const { held, rejected, rework } = balanceOf(lot);
  const pulled = units.filter((unit) => unit.exclusion?.ofThisLot !== false).length;
  const isUntouched = lot.status === 'open' && units.length === 0 && attempts.length === 0;
  const facts = {
    lot,
    outcome,
    tally,
    uncounted: uncountedOf(lot, tally, sample),
    openConcerns: open.length,
    stockInDoubt: open.some(({ kind }) => kind === 'left-before-upgrade'),
    awaitsDisposition,
    rejectsLeft: rejected + rework,
    canComeBack: canComeBack(lot, resubmittedOf(resubmissions)),
    canBeSpared: Math.max(0, held - pulled - tally.missing - lot.unrecordedDefectives),
    skippable: lot.skippable && isUntouched && (await skipRateOf(tx, lot)) !== null,
  };
  const stations = stationRows.map((station) => showStation(station, now));
  const standing = { facts, units, concerns, attempts, stations, resubmissions };
  return { ...standing, warnings: warningsOf(standing), seen: fingerprint(standing) };
}

export function resubmittedOf(resubmissions: Standing['resubmissions']): number {
  return resubmissions.reduce((sum, { quantity }) => sum + quantity, 0);
}

function lotChanged(): Refusal {
  const message = 'The lot has changed since you looked at it. Look again before you sign.';
  return new Refusal('conflict', 'lot-changed', message);
}

/** For a signature that is not always an act of the lot's, as a nonconformance's disposition. */
export async function assertAsSeen({ tx, now }: Change, id: string, seen?: string): Promise<void> {
  if (seen !== undefined && seen !== (await readStanding(tx, id, await lockLot(tx, id), now)).seen) throw lotChanged();
}

/** Locks the lot, and refuses an act that its state does not allow or whose signer saw it otherwise. */
export async function lockStanding({ tx, now }: Change, id: string, act: LotAct, seen?: string): Promise<Standing> {
  const standing = await readStanding(tx, id, await lockLotFor(tx, id, act), now);
  if (seen !== undefined && seen !== standing.seen) throw lotChanged();
  return standing;
}
