import { createHash, randomBytes } from 'node:crypto';

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** A secret to hand out once. It is random, so its plain SHA-256 is safe to store. */
export function newSecret(prefix: string = ''): { secret: string; secretHash: string } {
  const secret = prefix + randomBytes(32).toString('base64url');
  return { secret, secretHash: sha256(secret) };
}
