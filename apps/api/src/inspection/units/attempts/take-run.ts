import type { Sentence } from '@panelgate/contracts';
import { type Change, toJson, type Tx } from '../../../platform/index.js';
import { lockLot } from '../../lifecycle/lock-lot.js';
import { raiseConcern } from '../concerns/concerns.js';
import { judgeUnit } from '../judge-unit.js';
import { type NewMeasurement, recordMeasurements } from '../measurements.js';
import { findUnit, markSimulated, obstacleTo, openOrAdd, type OpenUnit, type UnitAddress } from '../open-unit.js';
import { queueAnalysis } from '../photos/queue-analysis.js';
import type { PhotoSet } from '../photos/store-photos.js';
import { worstClass } from '../rulings.js';
import { type AttemptContent, joinedAttempt, saveAttempt } from './attempts.js';
import { type Arrival, keepAttempt, raiseObstacle } from './keep-attempt.js';

/** What a rig's run gave. With a `problem` it ended early, and has no readings. */
export interface RunEvidence {
  readings: NewMeasurement[];
  set?: PhotoSet | undefined;
  simulated: boolean;
  problem?: Sentence | undefined;
}

/** A supply went into its current limit. Only a person can tell whether the panel or the fixture did that. */
const SHORT = 'over-current';

/** Shows on the lot from the start, so that a signer knows of it. */
export async function beginRun(change: Change, runId: string, address: UnitAddress): Promise<void> {
  const unitId = (await findUnit(change.tx, address))?.id ?? null;
  await saveAttempt(
    change,
    { ...address, unitId },
    { attemptId: runId },
    { kind: 'rig', state: 'running', content: {} },
  );
}

/** A run that has no result. One that still comes is taken. */
export async function abandonRun(tx: Tx, id: string, problem: Sentence): Promise<void> {
  await tx.attempt.updateMany({
    where: { id, state: 'running' },
    data: { state: 'unfinished', content: toJson({ problem }) },
  });
}

async function addShort(change: Change, open: OpenUnit, attemptId: string, { params }: Sentence): Promise<void> {
  const { id: unitId, lotId, serial } = open.unit;
  await change.tx.attempt.update({ where: { id: attemptId }, data: { state: 'unfinished', unitId } });
  if (await change.tx.concern.count({ where: { unitId, kind: 'short', OR: [{ answer: null }, { upheld: true }] } }))
    return;
  await raiseConcern(change, {
    lotId,
    unitId,
    attemptId,
    kind: 'short',
    params: { serial, target: params.target ?? '' },
  });
}

/** The lot must take it: see `obstacleTo`. Returns the unit's id. */
export async function joinRun(
  change: Change,
  { lot, address, known, ...origin }: Arrival & { attemptId: string },
  content: AttemptContent,
): Promise<string> {
  const { readings = [], set, simulated, problem } = content;
  const open = await openOrAdd(change, lot, { ...address, drawnAt: origin.at }, known);
  if (simulated) await markSimulated(change, open);
  if (problem) await addShort(change, open, origin.attemptId, problem);
  else {
    const earlier = await change.tx.measurement.findMany({
      where: { unitId: open.unit.id },
      select: { quantity: true },
    });
    // What could not be measured wipes out no earlier value.
    const telling = readings.filter(
      ({ quantity, value }) => value !== null || !earlier.some((row) => row.quantity === quantity),
    );
    await recordMeasurements(change, open, telling);
    await joinedAttempt(change, open.unit, origin, { kind: 'rig', content });
  }
  if (set && !problem) await queueAnalysis(change, open, set, origin);
  else await judgeUnit(change, open);
  return open.unit.id;
}

/** Ends a run's attempt. A lot that was signed meanwhile takes no unit, and the attempt then waits for a reopening. */
export async function endRun(
  change: Change,
  runId: string,
  evidence: RunEvidence,
): Promise<{ unitId?: string; problem?: Sentence | undefined }> {
  const { tx } = change;
  const { readings, set, simulated, problem } = evidence;
  const { lotId, serial, readout, at } = await tx.attempt.findUniqueOrThrow({ where: { id: runId } });
  const address = { lotId, serial, readout };
  const lot = await lockLot(tx, lotId);
  const arrival = { lot, address, known: await findUnit(tx, address), attemptId: runId, at };
  const isShort = problem?.code === SHORT && !readout;
  const obstacle = await obstacleTo(tx, lot, address, arrival.known);
  const content = { readings, photoCount: set?.photos.length, simulated, problem };
  const defect = worstClass(readings.filter(({ outcome }) => outcome === 'fail'));
  const verdict = isShort ? 'review' : problem ? null : (defect ?? (set ? null : 'pass'));
  const stored = toJson({ ...content, set: obstacle && !problem ? set : undefined });
  await tx.attempt.update({
    where: { id: runId },
    data: { state: 'unfinished', content: stored, verdict, receivedAt: change.now },
  });
  if (problem && !isShort) return { problem };
  if (!obstacle) {
    const unitId = await joinRun(change, arrival, { ...content, set });
    // A short holds the panel's place in the draw, but the run has not judged it.
    return problem ? { problem } : { unitId };
  }

  await keepAttempt(change, arrival, { kind: 'rig', content, verdict, state: 'waiting' });
  if (defect || isShort) await raiseObstacle(change, arrival, runId, obstacle);
  return { problem: problem ?? { code: obstacle.code, message: obstacle.message, params: obstacle.params } };
}
