import type { StreamableFile } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';
import {
  type Change,
  download,
  type Files,
  found,
  type Prisma,
  type StoredAttachment,
  storeUpload,
  type Tx,
} from '../../platform/index.js';
import { assertStatus, auditRequest, lockRequest, type Request, UNFINISHED } from './request.js';

const MAX_ATTACHMENTS = 50;

async function assertRoom(tx: Tx, requestId: string, adding: number): Promise<void> {
  if ((await tx.correctiveActionFile.count({ where: { requestId } })) + adding <= MAX_ATTACHMENTS) return;
  const message = `A corrective action holds at most ${MAX_ATTACHMENTS} attachments.`;
  throw new Refusal('too-large', 'too-many-attachments', message, { most: MAX_ATTACHMENTS });
}

/** Stores an upload, unless `attach` would refuse it anyway. */
export async function storeAttachments(
  tx: Tx,
  files: Files,
  request: Request,
  upload: FastifyRequest,
): Promise<StoredAttachment[]> {
  assertStatus(request, UNFINISHED);
  return storeUpload(files, upload, (adding) => assertRoom(tx, request.id, adding));
}

export async function attach(
  change: Change,
  requestId: string,
  stored: StoredAttachment[],
  shared: boolean,
): Promise<void> {
  const request = await lockRequest(change.tx, requestId, UNFINISHED);
  await assertRoom(change.tx, requestId, stored.length);
  const made = { requestId, shared, addedAt: change.now, addedBy: change.actor.name };
  await change.tx.correctiveActionFile.createMany({ data: stored.map((file) => ({ ...file, ...made })) });
  auditRequest(change, request, 'attached', { files: stored, shared });
}

/** Always as a download, so that a browser never runs what an outsider has sent. */
export async function sendAttachment(
  tx: Tx,
  files: Files,
  where: Prisma.CorrectiveActionFileWhereUniqueInput,
): Promise<StreamableFile> {
  const { name, hash } = found(await tx.correctiveActionFile.findUnique({ where }), 'attachment');
  return download(await files.read(hash), 'application/octet-stream', name);
}
