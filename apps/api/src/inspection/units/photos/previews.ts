import type { Change, Files, Tx, Unit } from '../../../platform/index.js';
import { auditUnit } from '../open-unit.js';
import { renderPhoto } from './render-photo.js';

/** The hash of a photo's preview, which is made once and kept. */
export async function keepPreview(tx: Tx, files: Files, photo: { name: string; hash: string }): Promise<string> {
  const where = { originalHash: photo.hash };
  const kept = await tx.preview.findUnique({ where });
  if (kept && (await files.storedAt(kept.hash))) return kept.hash;
  const { hash } = await files.put(await renderPhoto(files, photo, 'preview'));
  await tx.preview.upsert({ where, create: { ...where, hash }, update: { hash } });
  return hash;
}

/** Lets previews, by the hashes of their originals, stand in for a unit's photos. */
export async function markOriginalsDropped(
  change: Change,
  unit: Unit,
  days: number,
  previews: Map<string, string>,
): Promise<void> {
  const where = { analysis: { unitId: unit.id }, hash: { in: [...previews.keys()] }, droppedAt: null };
  await change.tx.photo.updateMany({ where, data: { droppedAt: change.now } });
  auditUnit(change, unit, 'unit.originals-dropped', { days, previews: Object.fromEntries(previews) });
}
