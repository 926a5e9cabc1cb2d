import type { INestApplication } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { createToken, replaceSecret, revokeToken } from '../identity/index.js';
import { type Change, Changes, systemActor } from '../platform/index.js';
import { lockRig } from './lock-rig.js';

export const rigTokenSchema = z.object({ id: z.uuid(), name: z.string(), token: z.string() }).meta({ id: 'RigToken' });
export type RigToken = z.infer<typeof rigTokenSchema>;

/** The token is in this answer alone. */
export async function registerRig(change: Change, name: string, local: boolean = false): Promise<RigToken> {
  const { tx, now } = change;
  const others = await tx.rig.findMany({ where: { retiredAt: null }, select: { name: true } });
  if (!local && others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Refusal('conflict', 'rig-name-taken', `There is a rig named ${name} already.`, { name });
  }
  const token = await createToken(change, { name, role: 'rig' });
  const { id } = await tx.rig.create({ data: { name, local, tokenId: token.id, createdAt: now } });
  change.audit({ action: 'rig.added', subject: 'rig', subjectId: id, details: { name } });
  return { id, name, token: token.secret };
}

/** An agent that still has the old token loses the API, and so powers down. */
export async function renewRigToken(change: Change, id: string): Promise<RigToken> {
  const { name, tokenId } = await lockRig(change.tx, id);
  await revokeToken(change, tokenId);
  const token = await createToken(change, { name, role: 'rig' });
  await change.tx.rig.update({ where: { id }, data: { tokenId: token.id } });
  return { id, name, token: token.secret };
}

/** Its runs stay on record. */
export async function retireRig(change: Change, id: string): Promise<void> {
  const { name, tokenId } = await lockRig(change.tx, id);
  await revokeToken(change, tokenId);
  await change.tx.rig.update({ where: { id }, data: { retiredAt: change.now } });
  change.audit({ action: 'rig.retired', subject: 'rig', subjectId: id, details: { name } });
}

/** A fresh secret for the agent that is started with the server, so that none is ever kept on disk. */
export function localRigToken(app: INestApplication, name: string): Promise<string> {
  return app.get(Changes).run(systemActor('PanelGate'), async (change) => {
    const { tx } = change;
    const rig = await tx.rig.findFirst({ where: { local: true, retiredAt: null } });
    if (!rig) return (await registerRig(change, name, true)).token;
    const secret = await replaceSecret(tx, rig.tokenId);
    await tx.rig.update({ where: { id: rig.id }, data: { seenAt: null } });
    return secret;
  });
}
