import { lineOfText, roleSchema, type TokenRole } from '@panelgate/contracts';
import { z } from 'zod';
import { type Actor, type ApiToken, type Change, found, newSecret, sha256, type Tx } from '../platform/index.js';

export const newTokenSchema = z.object({ name: lineOfText(100), role: roleSchema });
export type NewToken = z.infer<typeof newTokenSchema>;

const tokenRoleSchema = roleSchema.or(z.literal('rig'));

export const tokenSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  role: tokenRoleSchema,
  createdAt: z.iso.datetime(),
  revoked: z.boolean(),
});
export type TokenView = z.infer<typeof tokenSchema>;
export type IssuedToken = TokenView & { secret: string };

export function showToken({ id, name, role, createdAt, revokedAt }: ApiToken): TokenView {
  return {
    id,
    name,
    role: tokenRoleSchema.parse(role),
    createdAt: createdAt.toISOString(),
    revoked: revokedAt !== null,
  };
}

/** The secret is in this answer alone: only its hash is stored. */
export async function createToken(change: Change, fields: { name: string; role: TokenRole }): Promise<IssuedToken> {
  const { secret, secretHash } = newSecret('pg_');
  const token = await change.tx.apiToken.create({ data: { ...fields, secretHash, createdAt: change.now } });
  change.audit({ action: 'token.created', subject: 'token', subjectId: token.id, details: fields });
  return { ...showToken(token), secret };
}

export async function revokeToken(change: Change, id: string): Promise<void> {
  const { name, revokedAt } = found(await change.tx.apiToken.findUnique({ where: { id } }), 'token');
  if (revokedAt) return;
  await change.tx.apiToken.update({ where: { id }, data: { revokedAt: change.now } });
  change.audit({ action: 'token.revoked', subject: 'token', subjectId: id, details: { name } });
}

export async function actorOfToken(tx: Tx, secret: string): Promise<Actor | null> {
  const token = await tx.apiToken.findUnique({ where: { secretHash: sha256(secret), revokedAt: null } });
  return token && { kind: 'token', id: token.id, name: token.name, role: tokenRoleSchema.parse(token.role) };
}

/** Gives a token a new secret, and returns it. */
export async function replaceSecret(tx: Tx, id: string): Promise<string> {
  const { secret, secretHash } = newSecret('pg_');
  await tx.apiToken.update({ where: { id }, data: { secretHash } });
  return secret;
}
