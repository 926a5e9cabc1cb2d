import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Actor, type Change, found, newSecret, sha256, type Tx } from '../../platform/index.js';
import { auditRequest, findRequest, lockRequest, type Request, UNFINISHED, WITH_LOT } from './request.js';

const DAY_MS = 86_400_000;

export const newLinkSchema = z.object({ days: z.int().min(1).max(90).default(30) });

/** The supplier's page is `/respond?token=…`. The token is shown this once: only its hash is kept. */
export const madeLinkSchema = z.object({ id: z.uuid(), token: z.string(), expiresAt: z.iso.datetime() });
export type MadeLink = z.infer<typeof madeLinkSchema>;

export async function createLink(change: Change, requestId: string, days: number): Promise<MadeLink> {
  const request = await lockRequest(change.tx, requestId, UNFINISHED);
  const { secret, secretHash } = newSecret();
  const expiresAt = new Date(change.now.getTime() + days * DAY_MS);
  const { id } = await change.tx.supplierLink.create({
    data: { requestId, secretHash, expiresAt, createdAt: change.now, createdBy: change.actor.name },
  });
  auditRequest(change, request, 'link-made', { linkId: id, expiresAt });
  return { id, token: secret, expiresAt: expiresAt.toISOString() };
}

export async function revokeLink(change: Change, requestId: string, id: string): Promise<void> {
  const link = found(await change.tx.supplierLink.findUnique({ where: { id, requestId } }), 'link');
  if (link.revokedAt) return;
  await change.tx.supplierLink.update({ where: { id }, data: { revokedAt: change.now } });
  auditRequest(change, await findRequest(change.tx, requestId), 'link-revoked', { linkId: id });
}

/** The one request that a link opens, and the supplier as the trail names it. Every bad link gets the same refusal. */
export async function followLink(tx: Tx, secret: string, now: Date): Promise<{ request: Request; actor: Actor }> {
  const link = await tx.supplierLink.findUnique({
    where: { secretHash: sha256(secret), revokedAt: null, expiresAt: { gt: now } },
    include: { request: { include: WITH_LOT } },
  });
  if (!link || link.request.status === 'cancelled') {
    throw new Refusal(
      'not-found',
      'link-invalid',
      'This link has expired or was withdrawn. Ask your contact for a new one.',
    );
  }
  const name = `${link.request.nonconformance.lot.supplier.name} (by link)`;
  return { request: link.request, actor: { kind: 'token', id: link.id, name, role: 'viewer' } };
}
