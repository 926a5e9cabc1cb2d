import { exposureSchema, Refusal, stressSchema } from '@panelgate/contracts';
import { markSimulated, type OpenUnit, openUnit, openUnitAt } from '../../inspection/index.js';
import type { LabReadOut, LabStage, LabTest, Tx } from '../../platform/index.js';
import { HOUR_MS, type LabChange, MINUTE_MS } from '../lab-change.js';
import { OPEN_STATUSES, requireStatus, type TestRow } from '../lab-tests.js';
import { ageGained } from '../runs/show-runs.js';
import { findSample, hasRun } from './take-samples.js';

/** Read-outs within this much of the test are one round, and share its age so that samples can be compared. */
const ROUND_HOURS = 4;

export function stageOf({ status }: Pick<LabTest, 'status'>, hasBegun: boolean): LabStage | null {
  if (!OPEN_STATUSES.includes(status)) return null;
  if (status === 'recovering') return 'after';
  return hasBegun ? 'during' : 'before';
}

/** The age that a read-out taken at this time is filed under. */
export async function ageAt(tx: Tx, test: TestRow, stage: LabStage, takenAt: Date): Promise<number> {
  if (stage !== 'during') return test.age;
  const run = test.status === 'running' ? await tx.labBooking.findUnique({ where: { id: test.bookingId! } }) : null;
  const age =
    test.age + (run ? ageGained(stressSchema.parse(run.stress), exposureSchema.nullable().parse(run.exposure)) : 0);
  const since = new Date(takenAt.getTime() - ROUND_HOURS * HOUR_MS);
  const round = await tx.labReadOut.findFirst({
    where: { sample: { testId: test.id }, stage: 'during', OR: [{ takenAt: { gte: since } }, { age }] },
    orderBy: { age: 'desc' },
  });
  const isSameRound = round !== null && age - round.age <= ROUND_HOURS;
  return isSameRound ? round.age : age;
}

export interface OpenReadOut {
  test: TestRow;
  readOut: LabReadOut;
  open: OpenUnit;
}

/** The read-out of a sample that is due at this point of its test, made if it is new. */
export async function openReadOut(
  change: LabChange,
  sampleId: string,
  takenAt: Date = change.labNow,
): Promise<OpenReadOut> {
  const { tx } = change;
  const { test, serial, withdrawn } = await findSample(tx, sampleId);
  requireStatus(test, OPEN_STATUSES);
  if (withdrawn !== null) throw new Refusal('conflict', 'sample-withdrawn', `${serial} was withdrawn.`, { serial });
  const stage = stageOf(test, await hasRun(tx, test.id))!;
  if (stage === 'after' && test.inspectAt && takenAt < test.inspectAt) {
    const minutes = Math.ceil((test.inspectAt.getTime() - takenAt.getTime()) / MINUTE_MS);
    throw new Refusal('conflict', 'still-recovering', `The samples must recover for ${minutes} more minutes.`, {
      minutes,
    });
  }
  const age = await ageAt(tx, test, stage, takenAt);
  if (stage === 'during' && age === 0) {
    throw new Refusal(
      'conflict',
      'nothing-logged',
      "The chamber's log shows no exposure yet. Bring it up to date first.",
    );
  }

  const known = await tx.labReadOut.findUnique({ where: { sampleId_stage_age: { sampleId, stage, age } } });
  if (known) {
    const open = await openUnit(tx, known.unitId);
    // It was not taken until the lit panel is covered, however early it was opened.
    const isUnseen = open.unit.verdict === 'retake' || (open.unit.verdict === null && open.unit.analysisId === null);
    const readOut = isUnseen ? await tx.labReadOut.update({ where: { id: known.id }, data: { takenAt } }) : known;
    return { test, readOut, open };
  }
  const open = await openUnitAt(change, {
    lotId: test.request.lotId,
    serial,
    readout: stage === 'during' ? `during-${age}` : stage,
  });
  if (test.simulated) await markSimulated(change, open);
  const made = { unitId: open.unit.id, criteriaMet: [], takenAt, takenBy: change.actor.name };
  return { test, readOut: await tx.labReadOut.create({ data: { sampleId, stage, age, ...made } }), open };
}
