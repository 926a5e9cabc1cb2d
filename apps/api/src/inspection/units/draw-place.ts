import { defectClassSchema, type LotPlans, lotPlansSchema } from '@panelgate/contracts';
import type { Change, Lot } from '../../platform/index.js';

/** The places at which a sample that counts this class ends. */
function lastPlaces(plans: LotPlans, name: string): number[] {
  return [plans[defectClassSchema.parse(name)], plans.total].flatMap((plan) => {
    let size = 0;
    return (plan?.stages ?? []).map(({ sampleSize }) => (size += sampleSize));
  });
}

/**
 * Frees a new unit's place in the draw, and gives it. One that arrives late goes where it was drawn, and those drawn
 * after it move down. A defective is never moved out of a sample that has counted it: its neighbour passes it.
 */
export async function placeInDraw(change: Change, lot: Lot, serial: string, drawnAt?: Date | null): Promise<number> {
  const { tx } = change;
  const where = { lotId: lot.id, purpose: 'sample' } as const;
  if (!drawnAt) return (await tx.unit.count({ where })) + 1;
  const select = { id: true, drawnAt: true, createdAt: true, standingDefect: true };
  const sample = await tx.unit.findMany({ where, select, orderBy: { position: 'asc' } });
  const first = sample.findIndex((unit) => (unit.drawnAt ?? unit.createdAt) > drawnAt);
  const plans = lotPlansSchema.parse(lot.plans);
  const moving = sample
    .map((unit, index) => ({ ...unit, place: index + 1 }))
    .slice(first < 0 ? sample.length : first)
    .filter(({ standingDefect, place }) => !standingDefect || !lastPlaces(plans, standingDefect).includes(place));
  const [own, ...next] = [...moving.map(({ place }) => place), sample.length + 1];
  if (moving.length === 0) return own;

  const ids = moving.map(({ id }) => id);
  // In two steps, since PostgreSQL checks that places are unique row by row.
  await tx.$executeRaw`UPDATE "Unit" SET position = -position WHERE id = ANY(${ids}::uuid[])`;
  await tx.$executeRaw`
    UPDATE "Unit" u SET position = moved.place FROM unnest(${ids}::uuid[], ${next}::int[]) moved(id, place) WHERE u.id = moved.id`;
  const details = {
    serial,
    position: own,
    drawnAt,
    places: Object.fromEntries(ids.map((id, index) => [id, next[index]])),
  };
  change.audit({ action: 'lot.reordered', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
  return own;
}
