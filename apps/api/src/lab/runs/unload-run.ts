import { exposureSchema, isClimate, proseText, Refusal, ROOM_TEMPERATURE_C, stressSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { found, type LabBooking, toJson, type Tx } from '../../platform/index.js';
import { happenedAt, HOUR_MS, instantSchema, type LabChange, MINUTE_MS } from '../lab-change.js';
import { auditTest, definitionOf, findTest } from '../lab-tests.js';
import { holdBack, settlePlan } from '../planning/replan.js';
import { exposureOfLog } from './chamber-log.js';
import { ageGained } from './show-runs.js';

const NEAR_ROOM_C = 5;
/** Samples that wait longer than this in a chamber at room temperature are recovering already. */
const DOOR_ALLOWANCE_MS = HOUR_MS;

export const unloadingSchema = z.object({
  /** Now when absent. */
  unloadedAt: instantSchema.optional(),
  /** Why the run ends before its stress is complete. Its tests keep what they have had, and wait for a new plan. */
  interruption: proseText(2000).optional(),
});
export type Unloading = z.infer<typeof unloadingSchema>;

export async function findRunning(tx: Tx, id: string): Promise<LabBooking> {
  const run = found(await tx.labBooking.findUnique({ where: { id, state: { not: 'planned' } } }), 'run');
  if (run.state !== 'running') throw new Refusal('conflict', 'run-over', 'This run is over.');
  return run;
}

/** When the samples began to recover, for the purpose of not inspecting them too late. */
async function restingSince(tx: Tx, bookingId: string, unloadedAt: Date): Promise<number> {
  const awayFromRoom = [{ lt: ROOM_TEMPERATURE_C - NEAR_ROOM_C }, { gt: ROOM_TEMPERATURE_C + NEAR_ROOM_C }];
  const stressed = await tx.labReading.findFirst({
    where: { bookingId, OR: awayFromRoom.map((temperatureC) => ({ temperatureC })) },
    orderBy: { at: 'desc' },
  });
  const back =
    stressed &&
    (await tx.labReading.findFirst({ where: { bookingId, at: { gt: stressed.at } }, orderBy: { at: 'asc' } }));
  return Math.min(unloadedAt.getTime(), (back?.at.getTime() ?? Infinity) + DOOR_ALLOWANCE_MS);
}

/** Ends a run. Only the log can show that a chamber's stress is complete. */
export async function unloadRun(change: LabChange, id: string, { unloadedAt, interruption }: Unloading): Promise<void> {
  const { tx } = change;
  const run = await findRunning(tx, id);
  const at = happenedAt(change, unloadedAt);
  if (at < run.loadAt) throw new Refusal('invalid', 'ends-before-it-starts', 'It must end after it starts.');
  const stress = stressSchema.parse(run.stress);
  let exposure = exposureSchema.nullable().parse(run.exposure);
  if (exposure?.last && exposure.last.at > at.getTime()) exposure = await exposureOfLog(tx, run, at);

  const hasShaken = stress.kind !== 'vibration' || at.getTime() - run.stressAt.getTime() >= stress.minutes * MINUTE_MS;
  const isComplete = isClimate(stress) ? exposure?.completeAt != null : hasShaken && !interruption;
  if (!isComplete && !interruption) {
    throw new Refusal(
      'conflict',
      'stress-incomplete',
      'The stress is not complete. To end the run anyway, give the reason.',
    );
  }
  await tx.labBooking.update({
    where: { id },
    data: {
      state: isComplete ? 'done' : 'interrupted',
      note: interruption,
      stressAt: run.stressAt < at ? run.stressAt : at,
      unloadAt: at,
      freeAt: at,
      ...(exposure && { exposure: toJson(exposure) }),
    },
  });

  const gained = isClimate(stress) ? ageGained(stress, exposure) : Number(isComplete);
  const since = await restingSince(tx, id, at);
  for (const testId of run.testIds) {
    const test = await findTest(tx, testId);
    const { min, max } = definitionOf(test).recoveryHours;
    const window = { inspectAt: new Date(since + min * HOUR_MS), doneAt: new Date(since + max * HOUR_MS) };
    const age = Number((test.age + gained).toFixed(1));
    await tx.labTest.update({
      where: { id: testId },
      data: { age, bookingId: null, ...(isComplete ? { status: 'recovering', ...window } : { status: 'waiting' }) },
    });
    auditTest(change, test, isComplete ? 'lab-test.unloaded' : 'lab-test.interrupted', {
      runId: id,
      at,
      age,
      interruption,
    });
  }
  if (!isComplete) await holdBack(change, run.testIds);
  await settlePlan(change, 'unloading');
}
