import { type AgentReport, agentReportSchema, Refusal } from '@panelgate/contracts';
import { type Actor, found, type Rig, type Tx } from '../platform/index.js';

const OFFLINE_AFTER_MS = 10_000;

/** Reports, holds and commands all take this lock, so that two people can never start one rig. */
export async function lockRig(tx: Tx, id: string): Promise<Rig> {
  await tx.$executeRaw`SELECT 1 FROM "Rig" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.rig.findUnique({ where: { id, retiredAt: null } }), 'rig');
}

/** The rig whose agent is calling. */
export async function rigOfAgent(tx: Tx, { id }: Actor): Promise<Pick<Rig, 'id' | 'name'>> {
  const rig = id && (await tx.rig.findUnique({ where: { tokenId: id }, select: { id: true, name: true } }));
  if (!rig) throw new Refusal('forbidden', 'not-a-rig', 'This token belongs to no rig.');
  return rig;
}

export function reportOf({ report }: Pick<Rig, 'report'>): AgentReport | undefined {
  return agentReportSchema.safeParse(report).data;
}

export function isOnline({ seenAt }: Pick<Rig, 'seenAt'>, now: Date): boolean {
  return seenAt !== null && now.getTime() - seenAt.getTime() < OFFLINE_AFTER_MS;
}

/** As last reported. */
export function isPowered(report: AgentReport | undefined): boolean {
  return report?.bench?.state === 'running' || report?.bench?.state === 'manual';
}
