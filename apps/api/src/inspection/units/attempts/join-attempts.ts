import { type Attempt, type Change, onBehalfOf, type Tx } from '../../../platform/index.js';
import { lockLot } from '../../lifecycle/lock-lot.js';
import { closeConcern } from '../concerns/concerns.js';
import { findUnit, obstacleTo, openUnit } from '../open-unit.js';
import { takeAnalysis } from '../photos/record-analysis.js';
import { contentOf } from './attempts.js';
import { type Arrival, raiseObstacle } from './keep-attempt.js';
import { placeInspection } from './take-inspection.js';
import { joinRun } from './take-run.js';

export async function arrivalOf(
  tx: Tx,
  attempt: Attempt,
  serial: string = attempt.serial,
): Promise<Arrival & { attemptId: string }> {
  const { id: attemptId, lotId, readout, at, by: joinedFor, unitId } = attempt;
  // Its unit may have been given another serial since, or moved to another lot.
  const own = unitId && serial === attempt.serial ? await tx.unit.findFirst({ where: { id: unitId, lotId } }) : null;
  const address = { lotId, serial: own?.serial ?? serial, readout };
  return {
    lot: await lockLot(tx, lotId),
    address,
    known: own ?? (await findUnit(tx, address)),
    attemptId,
    at,
    joinedFor,
  };
}

/** Lets an attempt that waited join, as its own author's work. The lot must take it: see `obstacleTo`. */
export async function joinAttempt(
  by: Change,
  attempt: Attempt,
  arrival: Arrival & { attemptId: string },
): Promise<void> {
  const change = onBehalfOf(by, attempt.by);
  const content = contentOf(attempt);
  const { inspection, analysis } = content;
  if (inspection) await placeInspection(change, arrival, { ...content, inspection });
  else if (analysis && attempt.analysisId && attempt.unitId) {
    await takeAnalysis(change, await openUnit(change.tx, attempt.unitId), attempt.analysisId, analysis);
  } else {
    const unitId = await joinRun(change, arrival, content);
    await change.emit('attempt.joined', { attemptId: attempt.id, unitId });
  }
}

/** After a reopening: what arrived while the lot was signed now counts, each in its place in the draw. */
export async function joinLateAttempts(change: Change, lotId: string): Promise<void> {
  const { tx } = change;
  const attempts = await tx.attempt.findMany({
    where: { lotId, state: 'waiting', concerns: { none: { answer: null, kind: { not: 'late-attempt' } } } },
    include: { concerns: { where: { answer: null } } },
    orderBy: [{ at: 'asc' }, { id: 'asc' }],
  });
  for (const attempt of attempts) {
    const arrival = await arrivalOf(tx, attempt);
    const obstacle = await obstacleTo(tx, arrival.lot, arrival.address, arrival.known);
    for (const concern of attempt.concerns) await closeConcern(change, concern, 'reopened');
    if (!obstacle) await joinAttempt(change, attempt, arrival);
    else if (attempt.concerns.length > 0)
      await raiseObstacle(onBehalfOf(change, attempt.by), arrival, attempt.id, obstacle);
  }
}
