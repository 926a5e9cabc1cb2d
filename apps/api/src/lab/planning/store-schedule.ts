import { randomUUID } from 'node:crypto';
import { exposureSchema, isClimate, ROOM_TEMPERATURE_C, stressSchema } from '@panelgate/contracts';
import type { Booking, Job, Problem, Schedule } from '@panelgate/scheduling';
import { announce, type Prisma, toJson, type Tx } from '../../platform/index.js';
import { iso, MINUTE_MS } from '../lab-change.js';

async function storeRunning(tx: Tx, problem: Problem, booking: Booking): Promise<string> {
  const run = await tx.labBooking.findFirstOrThrow({ where: { equipmentId: booking.resourceId, state: 'running' } });
  const stress = stressSchema.parse(run.stress);
  const { capability } = problem.resources.find(({ id }) => id === booking.resourceId)!;
  const rampDownMs =
    stress.kind === 'steady' && 'rampCPerMinute' in capability
      ? (Math.abs(stress.temperatureC - ROOM_TEMPERATURE_C) / capability.rampCPerMinute) * MINUTE_MS
      : 0;
  // Once the stress is complete its end stands: a late unloading must not start the chamber again.
  const isOpen = isClimate(stress) && exposureSchema.parse(run.exposure).completeAt === null;
  await tx.labBooking.update({
    where: { id: run.id },
    data: {
      unloadAt: new Date(booking.unloadAt),
      freeAt: new Date(booking.freeAt),
      ...(isOpen && { holdUntil: new Date(booking.unloadAt - rampDownMs) }),
    },
  });
  return run.id;
}

function plannedRow(booking: Booking, jobs: readonly Job[]): Prisma.LabBookingCreateManyInput & { id: string } {
  const count = (some: readonly Job[]): number => some.reduce((sum, job) => sum + job.samples, 0);
  return {
    id: randomUUID(),
    equipmentId: booking.resourceId,
    testIds: jobs.map(({ id }) => id),
    samples: count(jobs),
    poweredSamples: count(jobs.filter(({ powered }) => powered)),
    stress: toJson(jobs[0]!.stress),
    loadAt: new Date(booking.loadAt),
    stressAt: new Date(booking.stressAt),
    unloadAt: new Date(booking.unloadAt),
    freeAt: new Date(booking.freeAt),
  };
}

/** Makes a schedule the plan in force. Planned bookings are replaced; a running one only learns its new end. */
export async function storeSchedule(tx: Tx, problem: Problem, schedule: Schedule): Promise<void> {
  const jobById = new Map(problem.jobs.map((job) => [job.id, job]));
  const planned: Prisma.LabBookingCreateManyInput[] = [];
  const places: { id: string; bookingId: string; inspectAt: string; doneAt: string }[] = [];
  for (const booking of schedule.bookings) {
    const row = plannedRow(
      booking,
      booking.jobs.map(({ jobId }) => jobById.get(jobId)!),
    );
    const bookingId = booking.hold === 'running' ? await storeRunning(tx, problem, booking) : row.id;
    if (booking.hold !== 'running') planned.push(row);
    for (const { jobId, inspectAt, doneAt } of booking.jobs) {
      places.push({ id: jobId, bookingId, inspectAt: iso(inspectAt), doneAt: iso(doneAt) });
    }
  }

  await tx.labBooking.deleteMany({ where: { state: 'planned' } });
  await tx.labBooking.createMany({ data: planned });
  await tx.labTest.updateMany({ where: { status: 'waiting' }, data: { inspectAt: null, doneAt: null } });
  await tx.$executeRaw`
    UPDATE "LabTest" test
    SET "bookingId" = place."bookingId", "inspectAt" = place."inspectAt", "doneAt" = place."doneAt", unplaced = NULL
    FROM jsonb_to_recordset(${JSON.stringify(places)}::jsonb)
      AS place(id uuid, "bookingId" uuid, "inspectAt" timestamptz, "doneAt" timestamptz)
    WHERE test.id = place.id`;
  for (const { jobId, reason } of schedule.unplaced) {
    await tx.labTest.update({ where: { id: jobId }, data: { unplaced: toJson(reason) } });
  }
  await announce(tx, { subject: 'lab-plan', id: '' });
}
