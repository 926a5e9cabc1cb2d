import { join } from 'node:path';
import { messageOf } from '@panelgate/contracts';
import {
  type ChamberConfig,
  chamberConfigSchema,
  chamberOn,
  type Clock,
  dialChamber,
  Link,
  pause,
  systemClock,
} from '@panelgate/rig';
import { z } from 'zod';
import type { AgentContext, Work } from '../work.js';
import { ChamberKeeper } from './chamber-keeper.js';

const TEND_EVERY_MS = 10_000;

export const chambersSchema = z
  .array(chamberConfigSchema)
  .max(50)
  .refine((all) => new Set(all.map(({ name }) => name.toLowerCase())).size === all.length, 'names must differ');

export interface ChamberWorkOptions {
  /** Marks everything that these chambers log. */
  simulated?: boolean;
  /** The time of day, the waits between rounds, and the waits on the wire. Only a simulation replaces them. */
  now?: () => number;
  rounds?: Clock;
  wire?: Clock;
}

/** Logs a trouble when it begins and when it ends, not at every round. */
function troubleLog(subject: string, log: AgentContext['log']): (trouble: string | null) => void {
  let known: string | null = null;
  return (trouble) => {
    if (trouble !== known) log(`${subject}: ${trouble ?? 'in order again.'}`);
    known = trouble;
  };
}

async function keep(config: ChamberConfig, context: AgentContext, options: ChamberWorkOptions): Promise<void> {
  const { server, stateDir, log, signal } = context;
  const { simulated = false, now = Date.now, rounds = systemClock, wire = systemClock } = options;
  const { name, control } = config;
  const link = new Link(name, dialChamber(config), wire);
  const keeper = await ChamberKeeper.open({
    name,
    control,
    simulated,
    now,
    chamber: chamberOn(link, config),
    stateFile: join(
      stateDir,
      'chambers',
      `${Buffer.from(name.toLowerCase()).toString('base64url').slice(0, 200)}.json`,
    ),
    send: (report) => server.post('chamber-reports', report, { signal }),
  });
  const [noteChamber, noteServer] = [troubleLog(name, log), troubleLog(`Reporting on ${name}`, log)];
  try {
    while (!signal.aborted) {
      noteChamber(await keeper.tend());
      const trouble = await keeper.report().then(() => null, messageOf);
      if (!signal.aborted) noteServer(trouble);
      await pause(rounds, TEND_EVERY_MS, signal);
    }
  } finally {
    // The chamber runs on: its own controller and limits keep it safe, and stopping it would spoil the test.
    await link.close();
  }
}

export function chamberWork(chambers: readonly ChamberConfig[], options: ChamberWorkOptions = {}): Work {
  return async (context) => {
    await Promise.all(chambers.map((config) => keep(config, context, options)));
  };
}
