import { buffer } from 'node:stream/consumers';
import { Refusal } from '@panelgate/contracts';
import { TABLE_LIMITS } from '@panelgate/tables';
import type { FastifyRequest } from 'fastify';
import { uploadedFiles } from '../platform/index.js';

/** The one CSV or XLSX file of a request. */
export async function uploadedTable(request: FastifyRequest): Promise<{ name: string; bytes: Buffer }> {
  const files = [];
  for await (const { name, content } of uploadedFiles(request, { files: 1, bytesEach: TABLE_LIMITS.bytes })) {
    files.push({ name, bytes: await buffer(content) });
  }
  if (!files[0]) throw new Refusal('invalid', 'no-file', 'Send a CSV or XLSX file.');
  return files[0];
}
