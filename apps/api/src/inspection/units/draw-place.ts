import { defectClassSchema, type LotPlans, lotPlansSchema } from '@panelgate/contracts';
import type { Change, Lot, Unit } from '../../platform/index.js';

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

  await writePlaces(
    change,
    lot,
    moving.map(({ id }, index) => [id, next[index] ?? null]),
    { serial, position: own, drawnAt },
  );
  return own;
}

/** Null takes a unit out of the draw. */
export async function writePlaces(
  change: Change,
  lot: Pick<Lot, 'id'>,
  places: [id: string, place: number | null][],
  cause: object,
): Promise<void> {
  const { tx } = change;
  const [ids, positions] = [places.map(([id]) => id), places.map(([, place]) => place)];
  // In two steps, since PostgreSQL checks that places are unique row by row.
  await tx.$executeRaw`UPDATE "Unit" SET position = NULL WHERE id = ANY(${ids}::uuid[])`;
  await tx.$executeRaw`
    UPDATE "Unit" u SET position = moved.place FROM unnest(${ids}::uuid[], ${positions}::int[]) moved(id, place) WHERE u.id = moved.id`;
  const details = { ...cause, places: Object.fromEntries(places) };
  change.audit({ action: 'lot.reordered', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
}

/** Those drawn after it move up. */
export async function leaveDraw(change: Change, { id, lotId, serial, position }: Unit): Promise<void> {
  if (position === null) return;
  const later = await change.tx.unit.findMany({
    where: { lotId, position: { gt: position } },
    select: { id: true },
    orderBy: { position: 'asc' },
  });
  await writePlaces(
    change,
    { id: lotId },
    [[id, null], ...later.map((unit, index): [string, number] => [unit.id, position + index])],
    { serial },
  );
}
