import type { Sentence } from '@panelgate/contracts';
import { abandonRun } from '../inspection/index.js';
import { type Changes, systemActor, type Tx } from '../platform/index.js';
import { COMMAND_LIFE_MS } from './commands.js';
import { reportOf } from './lock-rig.js';

const LOST: Sentence = {
  code: 'run-lost',
  message: 'The agent has no result of this run: it restarted, never got the command, or its result was refused.',
  params: {},
};

/** Closes the runs that a connected agent is neither working on nor holding. A result that still comes is taken. */
export async function closeLostRuns(tx: Tx, changes: Changes): Promise<void> {
  const open = await tx.rigRun.findMany({ where: { outcome: null }, include: { rig: { omit: { preview: true } } } });
  for (const { id, rig, lotId, serial, startedAt } of open) {
    const report = reportOf(rig);
    const hasHadTime = (rig.seenAt?.getTime() ?? 0) - startedAt.getTime() > 2 * COMMAND_LIFE_MS;
    if (!rig.retiredAt && (!hasHadTime || report?.spool.waiting !== 0 || report.bench?.runId === id)) continue;
    await changes.run(systemActor('Rigs'), async (change) => {
      const { count } = await change.tx.rigRun.updateMany({
        where: { id, outcome: null },
        data: { outcome: 'error', problem: LOST },
      });
      const details = { runId: id, serial, outcome: 'error', problem: LOST.message };
      if (count === 0) return;
      await abandonRun(change.tx, id, LOST);
      change.audit({ action: 'rig.finished', subject: 'rig', subjectId: rig.id, lotId, details });
    });
  }
}
