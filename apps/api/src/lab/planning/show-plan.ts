import { sentenceSchema } from '@panelgate/contracts';
import { workingPeriods } from '@panelgate/scheduling';
import { z } from 'zod';
import type { Tx } from '../../platform/index.js';
import { equipmentSchema, type EquipmentView, listEquipment } from '../equipment/show-equipment.js';
import { labCalendar } from '../lab-calendar.js';
import { DAY_MS, iso, readLabClock } from '../lab-change.js';
import { AWAITS_PLAN } from './replan.js';
import { type BookingView, bookingViewSchema, showBookings, testLabels, testLabelSchema } from './show-bookings.js';

const PAST_DAYS = 30;
const UTILISATION_DAYS = 28;
const CALENDAR_DAYS = 180;

export const planSchema = z
  .object({
    now: z.iso.datetime(),
    /** How far a simulation has fast-forwarded the lab, and whether it may. */
    aheadMs: z.number(),
    mayFastForward: z.boolean(),
    equipment: z.array(
      equipmentSchema.extend({
        /** The share of the last and of the next four weeks in which it is booked. */
        utilisation: z.object({ past: z.number(), ahead: z.number() }),
      }),
    ),
    bookings: z.array(bookingViewSchema),
    unplaced: z.array(z.object({ test: testLabelSchema, reason: sentenceSchema })),
    workingPeriods: z.array(z.object({ from: z.iso.datetime(), to: z.iso.datetime() })),
  })
  .meta({ id: 'LabPlan' });
export type PlanView = z.infer<typeof planSchema>;

function bookedShare({ id }: EquipmentView, bookings: readonly BookingView[], from: number): number {
  const to = from + UTILISATION_DAYS * DAY_MS;
  const overlaps = bookings
    .filter(({ equipmentId }) => equipmentId === id)
    .map(({ loadAt, freeAt }) => Math.max(0, Math.min(to, Date.parse(freeAt)) - Math.max(from, Date.parse(loadAt))));
  return overlaps.reduce((sum, overlap) => sum + overlap, 0) / (to - from);
}

export async function showPlan(tx: Tx, mayFastForward: boolean): Promise<PlanView> {
  const clock = await readLabClock(tx);
  const now = clock.now.getTime();
  const since = now - PAST_DAYS * DAY_MS;
  const bookings = await showBookings(tx, {
    OR: [{ state: { in: ['planned', 'running'] } }, { freeAt: { gt: new Date(since) } }],
  });
  const unbooked = await tx.labTest.findMany({
    where: { status: 'waiting', bookingId: null },
    select: { id: true, unplaced: true },
    orderBy: { id: 'asc' },
  });
  const labels = await testLabels(
    tx,
    unbooked.map(({ id }) => id),
  );
  const periods = workingPeriods(await labCalendar(tx), since, now + CALENDAR_DAYS * DAY_MS);
  return {
    now: iso(now),
    aheadMs: clock.aheadMs,
    mayFastForward,
    equipment: (await listEquipment(tx))
      .filter(({ retired }) => !retired)
      .map((it) => ({
        ...it,
        utilisation: {
          past: bookedShare(it, bookings, now - UTILISATION_DAYS * DAY_MS),
          ahead: bookedShare(it, bookings, now),
        },
      })),
    bookings,
    unplaced: unbooked.map(({ id, unplaced }) => ({
      test: labels.get(id)!,
      reason: sentenceSchema.parse(unplaced ?? AWAITS_PLAN),
    })),
    workingPeriods: periods.map(({ from, to }) => ({ from: iso(from), to: iso(to) })),
  };
}
