import type { FastifyRequest } from 'fastify';
import { sha256 } from '../../hash.js';

const SECRET_FIELD = /(?:password|secret|token)$/i;

/** JSON with keys in order and secrets left out: neither a secret nor a quick hash of a password may be stored. */
export function storableJson(value: unknown): string {
  return JSON.stringify(value ?? null, (key, field: unknown) => {
    if (typeof field === 'string' && SECRET_FIELD.test(key)) return undefined;
    if (typeof field !== 'object' || field === null || Array.isArray(field)) return field;
    return Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** Tells a repeat from another request under the same key. An upload is streamed, so its length stands for it. */
export function fingerprintOf(request: FastifyRequest): string {
  const content = request.isMultipart() ? request.headers['content-length'] : storableJson(request.body);
  return sha256(`${request.url}\n${content}`);
}
