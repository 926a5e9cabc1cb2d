import { isDeepStrictEqual } from 'node:util';
import { type CheckAnswer, Refusal, serialKey } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { specOfRevision } from '../../../catalog/index.js';
import { type Attempt, type Change, Kept, type Lot, type Tx, type Unit } from '../../../platform/index.js';
import { lockLot } from '../../lifecycle/lock-lot.js';
import { raiseConcern } from '../concerns/concerns.js';
import { standingFindings } from '../findings/add-findings.js';
import { BY_EYE, pairFindings } from '../findings/resemblance.js';
import {
  failsCheck,
  type InspectedUnit,
  type Inspection,
  inspectionSchema,
  isSameAnswer,
  judgeInspection,
  type Sending,
  type SentInspection,
  withFindings,
} from '../inspection.js';
import { judgeUnit } from '../judge-unit.js';
import { findUnit, nextSampleNumber, obstacleTo, openOrAdd, serialTaken, type UnitAddress } from '../open-unit.js';
import { currentChecks, recordInspection, unrecordedFindings } from '../record-inspection.js';
import { type AttemptContent, contentOf, type Origin } from './attempts.js';
import { type Arrival, isOnlyShorted, keepAttempt, raiseObstacle } from './keep-attempt.js';

/** The unit that shows the attempt, or a refusal to give once the change has committed, as the attempt is kept. */
export type Taken = { unitId: string } | { refusal: Refusal };

export type EyeContent = AttemptContent & { inspection: Inspection };

/** When the unit was drawn, by this server's clock. */
function drawnAtOf({ drawnAt, sentAt }: Sending, lot: Lot, now: Date): Date | undefined {
  if (!drawnAt) return undefined;
  const skew = sentAt ? now.getTime() - Date.parse(sentAt) : 0;
  return new Date(Math.min(now.getTime(), Math.max(lot.createdAt.getTime(), Date.parse(drawnAt) + skew)));
}

/** Whether it holds a finding or a failed check that the unit does not have. */
async function bringsNews(tx: Tx, unit: Unit, inspection: Inspection, spec: ModuleSpec): Promise<boolean> {
  const unrecorded = await unrecordedFindings(tx, unit.id, inspection);
  if (unrecorded.some((place) => inspection.findings?.[place]?.kind !== 'dust')) return true;
  const earlier = await currentChecks(tx, unit.id);
  const failedBefore = ({ check }: CheckAnswer): boolean => earlier.has(check) && failsCheck(earlier.get(check)!, spec);
  return (inspection.checks ?? []).some((answer) => failsCheck(answer, spec) && !failedBefore(answer));
}

/** Whether another person's record of the unit is in its way: adding would count a defect twice, or overwrite an answer. */
async function hasRival(
  change: Change,
  { joinedFor }: Origin,
  unit: Unit,
  content: EyeContent,
  spec: ModuleSpec,
): Promise<boolean> {
  const { tx, actor } = change;
  const { inspection, knownAttempts } = content;
  if (content.asNewUnit) return !(await isOnlyShorted(tx, unit));
  const earlier = await currentChecks(tx, unit.id);
  const contradicts = (answer: CheckAnswer): boolean => {
    const row = earlier.get(answer.check);
    // A person who contradicts himself is asked for a reason, unless he is no longer there to ask.
    return row !== undefined && !isSameAnswer(answer, row) && (row.by !== actor.name || joinedFor !== undefined);
  };
  if (!inspection.reason && inspection.checks?.some(contradicts)) return true;

  const { findings = [] } = withFindings(inspection, await unrecordedFindings(tx, unit.id, inspection));
  if (findings.length === 0) return false;
  const others = (await standingFindings(tx, unit.id)).filter((row) => !row.analysisId && row.createdBy !== actor.name);
  if (others.length === 0) return false;
  if (!knownAttempts)
    return pairFindings(
      others.map(({ finding }) => [finding]),
      findings,
      spec.geometry,
      BY_EYE,
    ).some((place) => place !== null);
  const where = {
    unitId: unit.id,
    kind: 'eye',
    state: 'joined',
    by: { not: actor.name },
    id: { notIn: knownAttempts },
  } as const;
  return (await tx.attempt.findMany({ where })).some((attempt) => contentOf(attempt).inspection?.findings?.length);
}

async function keepSecond(
  change: Change,
  arrival: Arrival,
  unit: Unit,
  content: EyeContent,
  spec: ModuleSpec,
): Promise<void> {
  const { lot } = arrival;
  const { verdict, violations } = judgeInspection(content.inspection, spec);
  // An answer that differs is for a person to settle even where neither is a defect, unless the whole unit was simply entered twice.
  const isOpen = !content.asNewUnit || (await bringsNews(change.tx, unit, content.inspection, spec));
  const attemptId = await keepAttempt(change, arrival, {
    kind: 'eye',
    content,
    verdict,
    state: isOpen ? 'waiting' : 'repeated',
  });
  if (!isOpen) return;
  await raiseConcern(change, {
    lotId: lot.id,
    unitId: unit.id,
    attemptId,
    kind: 'second-attempt',
    params: { serial: unit.serial, by: change.actor.name, first: unit.createdBy },
    // Until they are merged, the unit is as bad as the worse of the two.
    violations: violations.map((violation) => ({ ...violation, findings: [] })),
    upheld: true,
  });
  await judgeUnit(change, { unit, lot, spec });
}

/** Puts an inspection by eye where it belongs: on its unit, beside another person's, or in wait for the lot. */
export async function placeInspection(change: Change, arrival: Arrival, content: EyeContent): Promise<Taken> {
  const { tx } = change;
  const { lot, address, known } = arrival;
  const { inspection, asNewUnit } = content;
  const { spec } = await specOfRevision(tx, lot.specRevisionId);
  const obstacle = await obstacleTo(tx, lot, address, known);
  if (obstacle) {
    const { verdict } = judgeInspection(inspection, spec);
    const isBad = known ? await bringsNews(tx, known, inspection, spec) : verdict !== 'pass';
    const refusal = known && asNewUnit ? serialTaken(known) : obstacle;
    // A good result is worth keeping only for a station that could not know of the signature.
    if (!isBad && !(arrival.attemptId && obstacle.code === 'lot-frozen')) throw refusal;
    const attemptId = await keepAttempt(change, arrival, { kind: 'eye', content, verdict, state: 'waiting' });
    if (isBad) await raiseObstacle(change, arrival, attemptId, obstacle);
    return { refusal: new Kept(refusal) };
  }
  if (known && (await hasRival(change, arrival, known, content, spec))) {
    await keepSecond(change, arrival, known, content, spec);
    return asNewUnit ? { refusal: new Kept(serialTaken(known)) } : { unitId: known.id };
  }
  const open = await openOrAdd(change, lot, { ...address, drawnAt: arrival.at }, known);
  await recordInspection(change, open, inspection, arrival);
  return { unitId: open.unit.id };
}

/** The attempt that this request repeats: by its id, or else one of the same content that had to be kept. */
async function findRepeated(
  change: Change,
  { lot, address, attemptId }: Arrival,
  inspection: Inspection,
): Promise<Attempt | undefined> {
  const { tx, actor } = change;
  if (attemptId) {
    const attempt = await tx.attempt.findUnique({ where: { id: attemptId } });
    if (!attempt) return undefined;
    if (attempt.lotId === lot.id && isDeepStrictEqual(contentOf(attempt).inspection, inspection)) return attempt;
    throw new Refusal('conflict', 'attempt-id-reused', 'This attemptId was used for a different inspection.');
  }
  const own = { lotId: lot.id, serialKey: serialKey(address.serial), readout: address.readout ?? '', by: actor.name };
  const kept = await tx.attempt.findMany({
    where: { ...own, OR: [{ state: 'repeated' }, { concerns: { some: {} } }] },
  });
  return kept.find((attempt) => isDeepStrictEqual(contentOf(attempt).inspection, inspection));
}

async function answerAgain(tx: Tx, attempt: Attempt, { lot, address, known }: Arrival): Promise<Taken> {
  const { state, unitId } = attempt;
  if (state === 'joined' && unitId) return { unitId };
  if (known && contentOf(attempt).asNewUnit) return { refusal: new Kept(serialTaken(known)) };
  const obstacle = await obstacleTo(tx, lot, address, known);
  if (known && !obstacle) return { unitId: known.id };
  const discarded = new Refusal(
    'conflict',
    'attempt-discarded',
    'This inspection arrived earlier, and a person set it aside.',
  );
  return { refusal: new Kept(obstacle ?? discarded) };
}

/** Takes an inspection by eye from a station. Whatever the lot's state, a defect in it is never lost. */
export async function takeInspection(
  change: Change,
  address: UnitAddress,
  sent: SentInspection,
  asNewUnit: boolean = false,
): Promise<Taken> {
  const { tx, now } = change;
  // Through JSON, as it is stored, so that a repeat compares equal.
  const inspection = inspectionSchema.parse(JSON.parse(JSON.stringify(sent)));
  const lot = await lockLot(tx, address.lotId);
  const known = await findUnit(tx, address);
  const arrival = { lot, address, known, attemptId: sent.attemptId, at: drawnAtOf(sent, lot, now) };
  // Only a unit that is on record, or a lot that takes none, can have kept an attempt that has no id.
  const mayRepeat = sent.attemptId || known || lot.status !== 'open' || lot.unitCount >= lot.quantity;
  const repeated = mayRepeat ? await findRepeated(change, arrival, inspection) : undefined;
  if (repeated) return answerAgain(tx, repeated, arrival);
  return placeInspection(change, arrival, { inspection, asNewUnit, knownAttempts: sent.knownAttempts });
}

/** A repeat keeps the number that it was given. */
async function sampleNumberFor(tx: Tx, lotId: string, { attemptId: id }: Sending): Promise<string> {
  await lockLot(tx, lotId);
  const repeated = id ? await tx.attempt.findUnique({ where: { id }, select: { serial: true } }) : null;
  return repeated?.serial ?? nextSampleNumber(tx, lotId);
}

/** A new unit, inspected in full by eye or elsewhere: what is not reported was found good. */
export async function takeInspectedUnit(
  change: Change,
  lotId: string,
  { serial: given, ...sent }: InspectedUnit,
): Promise<Taken> {
  const serial = given ?? (await sampleNumberFor(change.tx, lotId, sent));
  return takeInspection(change, { lotId, serial }, { ...sent, restGood: true, seenByEye: true }, true);
}
