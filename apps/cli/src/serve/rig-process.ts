import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@panelgate/contracts';
import { RigFault } from '@panelgate/rig';
import { runRigFile, runVirtualRig, simulatedChamberWork, stopSignal } from '@panelgate/rig-agent';
import { printProgress } from '../io/output.js';
import { readRigFile } from '../rig/choices.js';
import type { LocalRig } from './local-rig.js';
import { runSupervised } from './supervise.js';

/** Time to correct a rig file, which is read again at the restart. */
const RESTART_AFTER_MS = 30_000;

async function work({ url, token, dataDir, rigFile }: LocalRig, signal: AbortSignal): Promise<void> {
  const log = (line: string): void => printProgress(`Rig: ${line}`);
  try {
    if (rigFile) return await runRigFile(await readRigFile(rigFile), { url, token, log, signal });
    const chambers = simulatedChamberWork((await import('@panelgate/simulator')).DEMO_CHAMBERS);
    // The demo's console stays quiet: its dashboard shows the same.
    await runVirtualRig(join(dataDir, 'virtual-rig'), { url, token, log: () => undefined, signal }, [chambers]);
  } catch (error) {
    log(messageOf(error));
    await sleep(RESTART_AFTER_MS, undefined, { signal }).catch(() => undefined);
  }
}

runSupervised(async (settings: LocalRig) => {
  const stop = new AbortController();
  const ended = work(settings, AbortSignal.any([stop.signal, stopSignal()])).then(() => process.exit());
  return {
    stop() {
      stop.abort(new RigFault('agent-stopped', 'The agent was stopped.'));
      return ended;
    },
  };
});
