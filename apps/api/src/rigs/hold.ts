import { Refusal, roleMay } from '@panelgate/contracts';
import type { Change, Rig } from '../platform/index.js';
import { stopRig } from './commands.js';
import { isOnline, isPowered, lockRig, reportOf } from './lock-rig.js';

/** An operator who has left the rig's page for this long no longer keeps others from it. */
const HOLD_LAPSES_MS = 120_000;

type HeldRig = Pick<Rig, 'holderId' | 'holderName' | 'holderSeenAt' | 'report' | 'seenAt'>;

/** A hold never lapses while a panel is powered. */
export function holderOf(rig: HeldRig, now: Date): { id: string; name: string } | null {
  if (!rig.holderId || !rig.holderSeenAt) return null;
  const isFresh = now.getTime() - rig.holderSeenAt.getTime() < HOLD_LAPSES_MS;
  const isInUse = isOnline(rig, now) && isPowered(reportOf(rig));
  return isFresh || isInUse ? { id: rig.holderId, name: rig.holderName ?? '' } : null;
}

function heldBy({ name }: { name: string }): Refusal {
  return new Refusal('conflict', 'rig-held', `${name} holds this rig.`, { name });
}

/** Locks the rig and makes the caller its holder, unless someone else is. */
export async function takeRig(change: Change, id: string): Promise<Rig> {
  const { tx, actor, now } = change;
  const holder = holderOf(await lockRig(tx, id), now);
  if (holder && holder.id !== actor.id) throw heldBy(holder);
  if (!holder) change.audit({ action: 'rig.taken', subject: 'rig', subjectId: id });
  return tx.rig.update({ where: { id }, data: { holderId: actor.id, holderName: actor.name, holderSeenAt: now } });
}

/** Nobody is handed a powered panel: letting go stops the rig. An admin may free a rig that another holds. */
export async function releaseRig(change: Change, id: string): Promise<void> {
  const { tx, actor, now } = change;
  const holder = holderOf(await lockRig(tx, id), now);
  if (!holder) return;
  if (holder.id !== actor.id && !(actor.role && roleMay(actor.role, 'administer'))) throw heldBy(holder);
  await stopRig(change, id);
  await tx.rig.update({
    where: { id },
    data: { holderId: null, holderName: null, holderSeenAt: null, manualSeenAt: null },
  });
  change.audit({ action: 'rig.released', subject: 'rig', subjectId: id, details: { holder: holder.name } });
}
