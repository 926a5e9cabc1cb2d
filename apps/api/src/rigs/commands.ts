import { type BenchStatus, Refusal, type RigCommand } from '@panelgate/contracts';
import { moduleKey, type ModuleSpec } from '@panelgate/spec-db';
import { type Change, type Rig, toJson } from '../platform/index.js';
import { isOnline, isPowered, lockRig, reportOf } from './lock-rig.js';

/** Hands may be in the fixture by the time a late command arrives, so only a stop is never too old. */
export const COMMAND_LIFE_MS = 10_000;

const POWERING_KINDS = ['run', 'power-on'];

/** The rig must be locked. */
export async function sendCommand({ tx, now }: Change, rig: Rig, command: RigCommand): Promise<void> {
  const bootId = reportOf(rig)?.bootId;
  if (!bootId) return;
  await tx.rigCommand.create({
    data: { rigId: rig.id, bootId, kind: command.kind, command: toJson(command), createdAt: now },
  });
}

export function onlineBench(rig: Rig, now: Date): BenchStatus {
  const { name } = rig;
  const bench = reportOf(rig)?.bench;
  if (!isOnline(rig, now))
    throw new Refusal('conflict', 'rig-offline', `The agent of ${name} is not connected.`, { name });
  if (!bench) throw new Refusal('conflict', 'no-bench', `${name} has no bench.`, { name });
  return bench;
}

async function isAboutToPower({ tx, now }: Change, rigId: string): Promise<boolean> {
  const createdAt = { gt: new Date(now.getTime() - COMMAND_LIFE_MS) };
  return (await tx.rigCommand.count({ where: { rigId, kind: { in: POWERING_KINDS }, createdAt } })) > 0;
}

/** The agent checks all this again. Asking here gives the operator the answer at once. */
export async function benchFreeFor(change: Change, rig: Rig, { id, partNumber }: ModuleSpec): Promise<BenchStatus> {
  const bench = onlineBench(rig, change.now);
  if (bench.state === 'locked') {
    throw new Refusal('conflict', 'rig-locked', 'The rig is locked until every output is confirmed off.');
  }
  if (bench.state !== 'idle' || (await isAboutToPower(change, rig.id))) {
    throw new Refusal('conflict', 'rig-busy', 'The rig is busy. Wait for it, or stop it.');
  }
  const names = [id, partNumber].map(moduleKey);
  if (!bench.simulated && !bench.fixtures.some(({ module }) => names.includes(moduleKey(module)))) {
    throw new Refusal('conflict', 'no-fixture', `The rig file has no fixture for ${id}.`, { module: id });
  }
  return bench;
}

/** Open to every operator, whoever holds the rig. */
export async function stopRig(change: Change, id: string): Promise<void> {
  const rig = await lockRig(change.tx, id);
  const hadWork = isPowered(reportOf(rig)) || (await isAboutToPower(change, id));
  await sendCommand(change, rig, { kind: 'stop' });
  if (hadWork) change.audit({ action: 'rig.stopped', subject: 'rig', subjectId: id });
}
