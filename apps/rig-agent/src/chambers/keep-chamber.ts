import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { type ChamberConfig, chamberOn, type Clock, dialChamber, Link } from '@panelgate/rig';
import type { AgentContext } from '../work.js';
import { ChamberKeeper } from './chamber-keeper.js';

/** Logs a trouble when it begins and when it ends, not at every round. */
export function troubleLog(subject: string, { log, signal }: AgentContext): (trouble: string | null) => void {
  let known: string | null = null;
  return (trouble) => {
    if (trouble !== known && !signal.aborted) log(`${subject}: ${trouble ?? 'in order again.'}`);
    known = trouble;
  };
}

/** Repeats `round` on a chamber until the agent stops. */
export async function keepChamber(
  config: ChamberConfig,
  { server, stateDir, signal }: AgentContext,
  { simulated, now, wire }: { simulated: boolean; now: () => number; wire: Clock },
  round: (keeper: ChamberKeeper) => Promise<void>,
): Promise<void> {
  const { name, control } = config;
  const link = new Link(name, dialChamber(config), wire);
  const fileName = createHash('sha256').update(name.toLowerCase()).digest('hex').slice(0, 16);
  const keeper = await ChamberKeeper.open({
    name,
    control,
    simulated,
    now,
    chamber: chamberOn(link, config),
    stateFile: join(stateDir, 'chambers', `${fileName}.json`),
    send: (report) => server.post('chamber-reports', report, { signal }),
  });
  try {
    while (!signal.aborted) await round(keeper);
  } finally {
    // The chamber runs on: its own controller and limits keep it safe, and stopping it would spoil the test.
    await link.close();
  }
}
