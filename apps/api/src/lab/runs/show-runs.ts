import { type Exposure, exposureSchema, type Stress, stressSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Prisma, Tx } from '../../platform/index.js';
import { HOUR_MS } from '../lab-change.js';
import { bookingViewSchema, timesOf } from '../planning/show-bookings.js';

export const runSchema = bookingViewSchema
  .omit({ tests: true })
  .extend({
    id: z.uuid(),
    equipment: z.string(),
    testIds: z.array(z.uuid()),
    maxGapMinutes: z.int().nullable(),
    /** Null for a mechanical test, which has no log. */
    exposure: exposureSchema.nullable(),
    /** The hours or cycles that count so far. */
    counted: z.number(),
    note: z.string().nullable(),
    simulated: z.boolean(),
  })
  .meta({ id: 'LabRun' });
export type RunView = z.infer<typeof runSchema>;

/** Whole cycles, or hours to the tenth below. */
export function ageGained(stress: Stress, exposure: Exposure | null): number {
  if (!exposure) return 0;
  return stress.kind === 'cycle' ? exposure.cycles : Math.floor((exposure.countedMs / HOUR_MS) * 10 + 1e-6) / 10;
}

export async function showRuns(tx: Tx, where: Prisma.LabBookingWhereInput): Promise<RunView[]> {
  const rows = await tx.labBooking.findMany({
    where: { ...where, state: { not: 'planned' } },
    include: { equipment: { select: { name: true } } },
    orderBy: { loadAt: 'asc' },
  });
  return rows.map((row) => {
    const counted = ageGained(stressSchema.parse(row.stress), exposureSchema.nullable().parse(row.exposure));
    return runSchema.parse({ ...row, ...timesOf(row), equipment: row.equipment.name, counted });
  });
}
