import { Refusal, type WorkingCalendar } from '@panelgate/contracts';
import {
  isAttended,
  type Job,
  type Resource,
  type Schedule,
  stressMinutes,
  workingPeriods,
} from '@panelgate/scheduling';
import { z } from 'zod';
import { found, Prisma, toJson } from '../../platform/index.js';
import { DAY_MS, instantSchema, iso, type LabChange, MINUTE_MS } from '../lab-change.js';
import { auditTest, findTest, requireStatus } from '../lab-tests.js';
import { labProblem } from './lab-problem.js';
import { fitIn, settlePlan } from './replan.js';

const STEP_MS = 5 * MINUTE_MS;
const SNAP_WITHIN_MS = 30 * DAY_MS;

export const testIdsSchema = z
  .array(z.uuid())
  .min(1)
  .max(200)
  .refine((ids) => new Set(ids).size === ids.length, 'must not repeat');

export const pinSchema = z.object({
  testIds: testIdsSchema,
  equipmentId: z.uuid(),
  loadAt: instantSchema,
  /** Takes the first working time from `loadAt` on, as for a bar that was dragged. */
  snap: z.boolean().default(false),
});
export type Pin = z.infer<typeof pinSchema>;

function firstWorkingTime(calendar: WorkingCalendar, resource: Resource, { stress }: Job, from: number): number {
  const { handlingMinutes, capability } = resource;
  const minutes = isAttended(stress) ? 2 * handlingMinutes + stressMinutes(stress, capability) : handlingMinutes;
  const period = workingPeriods(resource.calendar ?? calendar, from, from + SNAP_WITHIN_MS).find(
    (it) => Math.max(it.from, from) + minutes * MINUTE_MS <= it.to,
  );
  return Math.max(from, period?.from ?? from);
}

/** Pinned work never moves, so a change that would cost a pin its place is refused. */
export async function settleKeepingPins(
  change: LabChange,
  cause: string,
  newPins: readonly string[] = [],
): Promise<Schedule> {
  const pinned = await change.tx.labTest.findMany({
    where: {
      status: 'waiting',
      pin: { not: Prisma.DbNull },
      OR: [{ bookingId: { not: null } }, { id: { in: [...newPins] } }],
    },
    select: { id: true, title: true },
  });
  const schedule = await settlePlan(change, cause);
  const lost = schedule.unplaced.filter(({ jobId }) => pinned.some(({ id }) => id === jobId));
  const own = lost.find(({ jobId }) => newPins.includes(jobId));
  if (own) {
    const message = `It cannot be pinned there: ${own.reason.message.replace('it is', 'it would be')}.`;
    throw new Refusal('conflict', own.reason.code, message);
  }
  const title = pinned.find(({ id }) => id === lost[0]?.jobId)?.title;
  if (title === undefined) return schedule;
  throw new Refusal('conflict', 'pin-in-the-way', `${title} is pinned to that time. Unpin it first.`, { title });
}

/** Fixes tests to a place. Work that is not pinned makes way. */
export async function pinTests(change: LabChange, { testIds, equipmentId, snap, ...pin }: Pin): Promise<void> {
  const tests = await Promise.all(testIds.map((id) => findTest(change.tx, id)));
  for (const test of tests) requireStatus(test, ['waiting']);
  const { calendar, resources, jobs, now } = await labProblem(change.tx, change.labNow);
  const resource = found(
    resources.find(({ id }) => id === equipmentId),
    'equipment',
  );
  let loadAt = Math.ceil(Math.max(Date.parse(pin.loadAt), snap ? now : 0) / STEP_MS) * STEP_MS;
  if (loadAt < now) throw new Refusal('invalid', 'in-the-past', 'That time has passed.');
  if (snap)
    loadAt = firstWorkingTime(
      calendar,
      resource,
      jobs.find(({ id }) => id === testIds[0])!,
      loadAt,
    );

  await change.tx.labTest.updateMany({
    where: { id: { in: testIds } },
    data: { pin: toJson({ resourceId: equipmentId, loadAt }) },
  });
  await settleKeepingPins(change, 'pin', testIds);
  for (const test of tests)
    auditTest(change, test, 'lab-test.pinned', { equipment: resource.name, loadAt: iso(loadAt) });
}

/** It stays where it is until the plan next changes. */
export async function unpinTest(change: LabChange, id: string): Promise<void> {
  const test = await findTest(change.tx, id);
  if (test.pin === null) return;
  await change.tx.labTest.update({ where: { id }, data: { pin: Prisma.DbNull } });
  await fitIn(change);
  auditTest(change, test, 'lab-test.unpinned');
}
