import type { Files } from '../core/files.js';
import type { Tx } from '../database/database.js';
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
