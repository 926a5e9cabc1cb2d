import { type Change, newSecret, sha256, type Tx, type User } from '../platform/index.js';

export const SESSION_COOKIE = 'panelgate_session';

/** A long shift. */
export const SESSION_SECONDS = 12 * 3600;

/** Browsers share cookies between ports, so a demo beside the real plant needs its own name. */
export function sessionCookieName(demo: boolean): string {
  return demo ? `${SESSION_COOKIE}_demo` : SESSION_COOKIE;
}

/** Returns the cookie's secret. */
export async function openSession(change: Change, userId: string): Promise<string> {
  const { secret, secretHash } = newSecret();
  const expiresAt = new Date(change.now.getTime() + SESSION_SECONDS * 1000);
  await change.tx.session.deleteMany({ where: { userId, expiresAt: { lte: change.now } } });
  await change.tx.session.create({ data: { secretHash, userId, createdAt: change.now, expiresAt } });
  change.audit({ action: 'user.signed-in', subject: 'user', subjectId: userId });
  return secret;
}

export async function closeSession(change: Change, secret: string): Promise<void> {
  const { count } = await change.tx.session.deleteMany({ where: { secretHash: sha256(secret) } });
  if (count > 0 && change.actor.id)
    change.audit({ action: 'user.signed-out', subject: 'user', subjectId: change.actor.id });
}

export function userOfSession(tx: Tx, secret: string): Promise<User | null> {
  const session = { secretHash: sha256(secret), expiresAt: { gt: new Date() } };
  return tx.user.findFirst({ where: { disabledAt: null, sessions: { some: session } } });
}
