import { type AgentOrders, type AgentReport, Refusal } from '@panelgate/contracts';
import { announce, type Change, toJson } from '../platform/index.js';
import { COMMAND_LIFE_MS } from './commands.js';
import { holderOf } from './hold.js';
import { isOnline, lockRig, reportOf } from './lock-rig.js';

/** An agent reports at least once a second, so another within this time is a second agent, not a restart. */
const RIVAL_WITHIN_MS = 3000;

/** Keeps what the agent says of itself, and answers with what it is to do. */
export async function takeReport(change: Change, id: string, report: AgentReport): Promise<AgentOrders> {
  const { tx, now } = change;
  const rig = await lockRig(tx, id);
  const last = reportOf(rig);
  const ageOf = (moment: Date | null): number | null => moment && Math.max(0, now.getTime() - moment.getTime());
  if (last && last.bootId !== report.bootId && (ageOf(rig.seenAt) ?? Infinity) < RIVAL_WITHIN_MS) {
    throw new Refusal('conflict', 'second-agent', "Another agent is using this rig's token.");
  }
  await tx.rig.update({ where: { id }, data: { report: toJson(report), seenAt: now }, select: { id: true } });

  const [before, state] = [last?.bench?.state, report.bench?.state];
  if (state === 'locked' && before !== 'locked') {
    change.audit({ action: 'rig.locked', subject: 'rig', subjectId: id, details: { outputs: report.bench?.stranded } });
  } else if (before === 'locked' && state !== 'locked' && state !== 'making-safe') {
    change.audit({ action: 'rig.unlocked', subject: 'rig', subjectId: id });
  } else if (state !== before || !isOnline(rig, now)) await announce(tx, { subject: 'rig', id, quiet: true });

  const queued = await tx.rigCommand.findMany({ where: { rigId: id }, orderBy: { id: 'asc' } });
  const due = queued.filter(
    ({ id: number, bootId, kind, createdAt }) =>
      bootId === report.bootId &&
      number > report.taken &&
      (kind === 'stop' || (ageOf(createdAt) ?? 0) < COMMAND_LIFE_MS),
  );
  if (due.length < queued.length) {
    await tx.rigCommand.deleteMany({ where: { rigId: id, id: { notIn: due.map((row) => row.id) } } });
  }
  return {
    commands: due.map(({ id: number, command }) => ({ number, command })),
    held: holderOf(rig, now) !== null,
    manualPageSilentMs: ageOf(rig.manualSeenAt),
  };
}
