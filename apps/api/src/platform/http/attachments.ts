import { Refusal } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import type { Files } from '../files.js';
import { uploadedFiles } from './uploads.js';

const UPLOAD_LIMITS = { files: 10, bytesEach: 25 * 2 ** 20 };

export interface StoredAttachment {
  name: string;
  hash: string;
  bytes: number;
}

/** Stores the files of an upload. `assertRoom` is asked before each, so that what would be refused is not stored. */
export async function storeUpload(
  files: Files,
  upload: FastifyRequest,
  assertRoom: (adding: number) => Promise<void>,
): Promise<StoredAttachment[]> {
  const stored: StoredAttachment[] = [];
  for await (const { name, content } of uploadedFiles(upload, UPLOAD_LIMITS)) {
    await assertRoom(stored.length + 1);
    const { hash, bytes } = await files.put(content);
    if (bytes === 0) throw new Refusal('invalid', 'attachment-empty', `${name} is empty.`, { name });
    stored.push({ name: name.split(/[/\\]/).at(-1) || 'attachment', hash, bytes });
  }
  if (stored.length === 0) throw new Refusal('invalid', 'no-attachment', 'The upload holds no file.');
  return stored;
}
