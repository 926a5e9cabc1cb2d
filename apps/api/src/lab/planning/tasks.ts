import { exposureSchema } from '@panelgate/contracts';
import { DateTime } from 'luxon';
import { z } from 'zod';
import type { Prisma, Tx } from '../../platform/index.js';
import { labCalendar } from '../lab-calendar.js';
import { HOUR_MS, iso, readLabClock } from '../lab-change.js';
import { definitionOf, OPEN_STATUSES } from '../lab-tests.js';
import { testLabels, testLabelSchema } from './show-bookings.js';

export const taskSchema = z
  .object({
    kind: z.enum(['load', 'read-out', 'unload', 'inspect']),
    at: z.iso.datetime(),
    /** For an inspection, when its recovery window closes. */
    until: z.iso.datetime(),
    test: testLabelSchema,
    equipment: z.string().nullable(),
  })
  .meta({ id: 'LabTask' });
export type Task = z.infer<typeof taskSchema>;

export const todaysTasksSchema = z.object({
  now: z.iso.datetime(),
  /** Due today or overdue. */
  today: z.array(taskSchema),
  next: z.array(taskSchema),
});
export type TodaysTasks = z.infer<typeof todaysTasksSchema>;

const NEXT_SHOWN = 5;
const MAX_READ_OUTS = 50;
const WITH_WORK = {
  booking: { include: { equipment: true } },
  samples: { select: { readOuts: { where: { stage: 'during' }, select: { age: true } } } },
} satisfies Prisma.LabTestInclude;
type Row = Prisma.LabTestGetPayload<{ include: typeof WITH_WORK }>;

/** When the read-outs that are still to be taken fall due, if the run stays on course. */
function readOutTimes(test: Row): number[] {
  const { stress, readOutEveryHours: every } = definitionOf(test);
  if (!every || stress.kind !== 'steady' || !test.booking) return [];
  const exposure = exposureSchema.nullable().parse(test.booking.exposure);
  const ageNow = test.age + (exposure?.countedMs ?? 0) / HOUR_MS;
  const from = Math.max(exposure?.last?.at ?? 0, test.booking.stressAt.getTime());
  const lastTaken = Math.max(test.age, ...test.samples.flatMap(({ readOuts }) => readOuts.map(({ age }) => age)));
  return Array.from({ length: MAX_READ_OUTS }, (_, index) => (Math.round(lastTaken / every) + index + 1) * every)
    .filter((age) => age < stress.hours)
    .map((age) => from + (age - ageNow) * HOUR_MS);
}

function stepsOf(test: Row): [Task['kind'], Date | number, Date | number][] {
  const { booking, inspectAt, doneAt, status } = test;
  const steps: ReturnType<typeof stepsOf> = [];
  if (booking) {
    const handlingMs = booking.equipment.handlingMinutes * 60_000;
    if (status === 'waiting') steps.push(['load', booking.loadAt, booking.loadAt.getTime() + handlingMs]);
    for (const at of readOutTimes(test)) steps.push(['read-out', at, at + handlingMs]);
    steps.push(['unload', booking.unloadAt, booking.freeAt]);
  }
  if (inspectAt && doneAt) steps.push(['inspect', inspectAt, doneAt]);
  return steps;
}

/** Everything that people have to do for the plan in force, in order. */
export async function listTasks(tx: Tx): Promise<Task[]> {
  const tests = await tx.labTest.findMany({
    where: { status: { in: OPEN_STATUSES } },
    include: WITH_WORK,
    orderBy: { id: 'asc' },
  });
  const labels = await testLabels(
    tx,
    tests.map(({ id }) => id),
  );
  return tests
    .flatMap((test) =>
      stepsOf(test).map(([kind, at, until]) => ({
        kind,
        at: iso(at),
        until: iso(until),
        test: labels.get(test.id)!,
        equipment: kind === 'inspect' ? null : (test.booking?.equipment.name ?? null),
      })),
    )
    .sort((a, b) => a.at.localeCompare(b.at));
}

export async function todaysTasks(tx: Tx): Promise<TodaysTasks> {
  const [{ now }, { timeZone }, tasks] = [await readLabClock(tx), await labCalendar(tx), await listTasks(tx)];
  const midnight = iso(DateTime.fromJSDate(now, { zone: timeZone }).endOf('day').toMillis());
  return {
    now: iso(now),
    today: tasks.filter(({ at }) => at <= midnight),
    next: tasks.filter(({ at }) => at > midnight).slice(0, NEXT_SHOWN),
  };
}
