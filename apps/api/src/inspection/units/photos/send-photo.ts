import type { Readable } from 'node:stream';
import type { StreamableFile } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { download, type Files, type Photo, type Tx } from '../../../platform/index.js';
import { keepPreview } from './previews.js';
import { renderPhoto } from './render-photo.js';

export const photoQuerySchema = z.object({ size: z.enum(['preview', 'full', 'original']).default('original') });
export type PhotoQuery = z.infer<typeof photoQuerySchema>;

/** A stored photo never changes, so the browser may keep it. */
function cacheable(reply: FastifyReply, file: StreamableFile): StreamableFile {
  void reply.header('cache-control', 'private, max-age=86400, immutable');
  return file;
}

function jpeg(content: Buffer | Readable, size: string): StreamableFile {
  return download(content, 'image/jpeg', `${size}.jpg`, 'inline');
}

export async function sendPhoto(
  files: Files,
  photo: { name: string; hash: string },
  { size }: PhotoQuery,
  reply: FastifyReply,
): Promise<StreamableFile> {
  if (size !== 'original') return cacheable(reply, jpeg(await renderPhoto(files, photo, size), size));
  return cacheable(reply, download(await files.read(photo.hash), 'application/octet-stream', photo.name));
}

export function originalDropped({ name }: Pick<Photo, 'name'>): Refusal {
  const message = `The original of ${name} was dropped under the retention setting. Its preview and its hash are kept.`;
  return new Refusal('not-found', 'original-dropped', message, { name });
}

/** Once the original is dropped, the preview stands in for every size but that. */
export async function sendUnitPhoto(
  tx: Tx,
  files: Files,
  photo: Photo,
  query: PhotoQuery,
  reply: FastifyReply,
): Promise<StreamableFile> {
  if (photo.droppedAt && query.size === 'original') throw originalDropped(photo);
  if (!photo.droppedAt && query.size !== 'preview') return sendPhoto(files, photo, query, reply);
  try {
    return cacheable(reply, jpeg(await files.read(await keepPreview(tx, files, photo)), 'preview'));
  } catch (error) {
    // A full disk keeps no preview, but people can still look.
    if (error instanceof Refusal && error.code === 'disk-full') return sendPhoto(files, photo, query, reply);
    throw error;
  }
}
