import { runAgent } from './agent.js';
import { benchWork } from './bench/bench-work.js';
import { openStation, openVirtualStation } from './bench/station.js';
import { chamberWork } from './chambers/index.js';
import type { RigFile } from './rig-file.js';
import type { Work } from './work.js';

/** Nothing real can be harmed there, and a demo must survive a busy computer. */
const VIRTUAL_LOST_AFTER_MS = 20_000;

export interface Dialling {
  url: string;
  token: string;
  log: (line: string) => void;
  signal: AbortSignal;
}

/** Works the bench and the chambers of a rig file until the signal aborts. */
export async function runRigFile(
  { bench, chambers, lostAfterMs, stateDir }: RigFile,
  dialling: Dialling,
): Promise<void> {
  const station = bench && (await openStation(bench));
  const works = [benchWork(station, lostAfterMs), chamberWork(chambers)];
  await runAgent({ ...dialling, stateDir, works }).finally(() => station?.close());
}

/** The same agent, on the virtual bench. */
export async function runVirtualRig(
  stateDir: string,
  dialling: Dialling,
  moreWorks: readonly Work[] = [],
): Promise<void> {
  const station = await openVirtualStation();
  const works = [benchWork(station, VIRTUAL_LOST_AFTER_MS), ...moreWorks];
  await runAgent({ ...dialling, stateDir, works }).finally(() => station.close());
}
