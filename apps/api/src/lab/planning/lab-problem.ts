import { capabilitySchema, exposureSchema, isClimate, stressSchema, workingCalendarSchema } from '@panelgate/contracts';
import {
  type Job,
  minutesToGo,
  type Problem,
  type Resource,
  type RunningWork,
  stressMinutes,
} from '@panelgate/scheduling';
import { z } from 'zod';
import type { LabBooking, LabEquipment, LabPriority, Tx } from '../../platform/index.js';
import { labCalendar } from '../lab-calendar.js';
import { MINUTE_MS } from '../lab-change.js';
import { definitionOf, stressToGo } from '../lab-tests.js';

const WEIGHTS: Record<LabPriority, number> = { normal: 1, high: 3, urgent: 10 };
const INSPECTION_MINUTES_PER_SAMPLE = 5;
/** No chamber ramps exactly as rated. An end this close to the booked one does not move the plan. */
const ON_TIME_MS = 10 * MINUTE_MS;

export const placeSchema = z.object({ resourceId: z.string(), loadAt: z.number() });

/** When a run will be ready to unload. Where the log has not come in yet, the run is taken to be on course. */
export function expectedEnd(run: LabBooking, equipment: LabEquipment): number {
  const [stress, capability] = [stressSchema.parse(run.stress), capabilitySchema.parse(equipment.capability)];
  const exposure = exposureSchema.nullable().parse(run.exposure);
  const end =
    isClimate(stress) && exposure?.last
      ? Math.max(exposure.last.at, run.stressAt.getTime()) + minutesToGo(stress, exposure, capability) * MINUTE_MS
      : run.stressAt.getTime() + stressMinutes(stress, capability) * MINUTE_MS;
  return Math.abs(end - run.unloadAt.getTime()) <= ON_TIME_MS ? run.unloadAt.getTime() : Math.round(end);
}

/** The lab as the planner sees it. Each booked test has its booking as `previous`. */
export async function labProblem(tx: Tx, now: Date): Promise<Problem> {
  const tests = await tx.labTest.findMany({
    where: { status: { in: ['waiting', 'running'] } },
    include: { request: true, booking: true },
    omit: { result: true },
    orderBy: { id: 'asc' },
  });
  const jobs = tests.map((test): Job => {
    const { samples, powered, recoveryHours } = definitionOf(test);
    const { request, booking } = test;
    return {
      id: test.id,
      stress: stressToGo(test),
      samples,
      powered,
      recovery: { minMinutes: Math.round(recoveryHours.min * 60), maxMinutes: Math.round(recoveryHours.max * 60) },
      inspectionMinutes: samples * INSPECTION_MINUTES_PER_SAMPLE,
      releaseAt: request.requestedAt.getTime(),
      dueAt: request.dueAt.getTime(),
      weight: WEIGHTS[request.priority],
      pin: placeSchema.nullable().parse(test.pin) ?? undefined,
      previous: booking ? { resourceId: booking.equipmentId, loadAt: booking.loadAt.getTime() } : undefined,
    };
  });

  // A place that is overdue lies in the past, where finished runs and past downtime still stand in its way.
  const since = new Date(Math.min(now.getTime(), ...jobs.map((job) => (job.pin ?? job.previous)?.loadAt ?? Infinity)));
  const equipment = await tx.labEquipment.findMany({
    where: { retired: false },
    include: {
      downtime: { where: { OR: [{ to: null }, { to: { gt: since } }] } },
      bookings: { where: { OR: [{ state: 'running' }, { state: { not: 'planned' }, freeAt: { gt: since } }] } },
    },
    orderBy: { id: 'asc' },
  });
  const resources = equipment.map((it): Resource => ({
    id: it.id,
    name: it.name,
    capability: capabilitySchema.parse(it.capability),
    handlingMinutes: it.handlingMinutes,
    calendar: workingCalendarSchema.nullable().parse(it.calendar) ?? undefined,
    downtime: [
      ...it.downtime.map(({ from, to }) => ({ from: from.getTime(), to: to?.getTime() ?? null })),
      ...it.bookings
        .filter(({ state }) => state !== 'running')
        .map(({ loadAt, freeAt }) => ({ from: loadAt.getTime(), to: freeAt.getTime() })),
    ],
  }));
  const running = equipment.flatMap((it) =>
    it.bookings
      .filter(({ state }) => state === 'running')
      .map((run): RunningWork => ({
        resourceId: it.id,
        jobIds: run.testIds,
        loadAt: run.loadAt.getTime(),
        stressAt: run.stressAt.getTime(),
        readyAt: expectedEnd(run, it),
      })),
  );
  return { now: now.getTime(), calendar: await labCalendar(tx), resources, jobs, running };
}
