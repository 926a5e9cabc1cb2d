import { stressSchema } from '@panelgate/contracts';
import type { Problem, Schedule } from '@panelgate/scheduling';
import { z } from 'zod';
import { LabBookingState, LabPriority, type Prisma, type Tx } from '../../platform/index.js';
import { iso } from '../lab-change.js';
import { requestCode } from '../lab-tests.js';

/** Enough to name a test anywhere. */
export const testLabelSchema = z
  .object({
    id: z.uuid(),
    title: z.string(),
    request: z.string(),
    requestId: z.uuid(),
    module: z.string(),
    priority: z.enum(LabPriority),
    dueAt: z.iso.datetime(),
    pinned: z.boolean(),
    doneAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'LabTestLabel' });
export type TestLabel = z.infer<typeof testLabelSchema>;

export const bookingViewSchema = z
  .object({
    equipmentId: z.uuid(),
    state: z.enum(LabBookingState),
    stress: stressSchema,
    loadAt: z.iso.datetime(),
    stressAt: z.iso.datetime(),
    unloadAt: z.iso.datetime(),
    freeAt: z.iso.datetime(),
    tests: z.array(testLabelSchema),
  })
  .meta({ id: 'LabBooking' });
export type BookingView = z.infer<typeof bookingViewSchema>;

type Times = Record<'loadAt' | 'stressAt' | 'unloadAt' | 'freeAt', Date | number>;

export function timesOf({ loadAt, stressAt, unloadAt, freeAt }: Times): Record<keyof Times, string> {
  return { loadAt: iso(loadAt), stressAt: iso(stressAt), unloadAt: iso(unloadAt), freeAt: iso(freeAt) };
}

export async function testLabels(tx: Tx, ids: readonly string[]): Promise<Map<string, TestLabel>> {
  const tests = await tx.labTest.findMany({
    where: { id: { in: [...ids] } },
    omit: { definition: true, result: true },
    include: { request: { include: { lot: { select: { moduleId: true } } } } },
  });
  return new Map(
    tests.map(({ id, title, request, pin, doneAt }) => [
      id,
      {
        id,
        title,
        request: requestCode(request),
        requestId: request.id,
        module: request.lot.moduleId,
        priority: request.priority,
        dueAt: iso(request.dueAt),
        pinned: pin !== null,
        doneAt: doneAt && iso(doneAt),
      },
    ]),
  );
}

export async function showBookings(tx: Tx, where: Prisma.LabBookingWhereInput): Promise<BookingView[]> {
  const rows = await tx.labBooking.findMany({ where, omit: { exposure: true }, orderBy: { loadAt: 'asc' } });
  const labels = await testLabels(
    tx,
    rows.flatMap(({ testIds }) => testIds),
  );
  return rows.map((row) => ({
    equipmentId: row.equipmentId,
    state: row.state,
    stress: stressSchema.parse(row.stress),
    ...timesOf(row),
    tests: row.testIds.map((id) => labels.get(id)!),
  }));
}

export function showProposedBookings(
  problem: Problem,
  schedule: Schedule,
  labels: Map<string, TestLabel>,
): BookingView[] {
  return schedule.bookings.map((booking) => ({
    equipmentId: booking.resourceId,
    state: booking.hold === 'running' ? 'running' : 'planned',
    stress: problem.jobs.find(({ id }) => id === booking.jobs[0]?.jobId)!.stress,
    ...timesOf(booking),
    tests: booking.jobs.map(({ jobId, doneAt }) => ({ ...labels.get(jobId)!, doneAt: iso(doneAt) })),
  }));
}
