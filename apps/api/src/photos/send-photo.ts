import type { StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Files } from '../core/files.js';
import { download } from '../http/answers.js';
import { renderPhoto } from './render-photo.js';

export const photoQuerySchema = z.object({ size: z.enum(['preview', 'full', 'original']).default('original') });
export type PhotoQuery = z.infer<typeof photoQuerySchema>;

/** A stored photo never changes, so the browser may keep it. */
export async function sendPhoto(
  files: Files,
  photo: { name: string; hash: string },
  { size }: PhotoQuery,
  reply: FastifyReply,
): Promise<StreamableFile> {
  const file =
    size === 'original'
      ? download(await files.read(photo.hash), 'application/octet-stream', photo.name)
      : download(await renderPhoto(files, photo, size), 'image/jpeg', `${size}.jpg`, 'inline');
  void reply.header('cache-control', 'private, max-age=86400, immutable');
  return file;
}
