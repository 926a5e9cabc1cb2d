import { isDeepStrictEqual } from 'node:util';
import type { Change, Photo, Tx, Unit } from '../../../platform/index.js';
import { closeConcern, raiseConcern } from './concerns.js';

type PhotoRow = Pick<Photo, 'hash' | 'pattern'>;

/** The first other unit that has one of these photos. No two exposures are alike to the byte. A panel that is booked again keeps its own. */
async function firstOwner(
  tx: Tx,
  unit: Unit,
  photos: PhotoRow[],
): Promise<{ first: string; lotNumber: string } | undefined> {
  // Beside named patterns, a file with no pattern may be the station's own, such as a dark frame.
  const named = photos.filter(({ pattern }) => pattern !== null);
  const hashes = (named.length > 0 ? named : photos).map(({ hash }) => hash);
  const [owner] = await tx.$queryRaw<{ first: string; lotNumber: string }[]>`
    SELECT u.serial AS first, l."lotNumber"
    FROM unnest(${hashes}::text[]) wanted(hash)
    CROSS JOIN LATERAL (SELECT id, "analysisId" FROM "Photo" WHERE hash = wanted.hash ORDER BY id LIMIT 1) p
    JOIN "Analysis" a ON a.id = p."analysisId" JOIN "Unit" u ON u.id = a."unitId" JOIN "Lot" l ON l.id = u."lotId"
    WHERE u.id <> ${unit.id}::uuid
      AND NOT (u."serialKey" = ${unit.serialKey} AND (u.purpose = 'excluded' OR l.status = 'cancelled'))
    ORDER BY p.id LIMIT 1`;
  return owner;
}

/** `photos` are all that the unit will be judged by. The question goes away once none of them is another unit's. */
export async function askAboutPhotos(change: Change, unit: Unit, photos: PhotoRow[]): Promise<void> {
  const { id: unitId, lotId, serial } = unit;
  if (unit.readout) return;
  const owner = await firstOwner(change.tx, unit, photos);
  const asked = await change.tx.concern.findMany({ where: { unitId, kind: 'same-photos' } });
  const open = asked.find(({ answer }) => answer === null);
  if (!owner) return open && closeConcern(change, open, 'new-photos');
  const params = { serial, ...owner };
  const isAnswered = asked.some(
    (concern) => concern.answer === 'own-photos' && isDeepStrictEqual(concern.params, params),
  );
  if (!open && !isAnswered) await raiseConcern(change, { lotId, unitId, kind: 'same-photos', params });
}
