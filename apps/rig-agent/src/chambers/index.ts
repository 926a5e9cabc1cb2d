import { messageOf } from '@panelgate/contracts';
import { type ChamberConfig, chamberConfigSchema, pause, systemClock } from '@panelgate/rig';
import { z } from 'zod';
import type { AgentContext, Work } from '../work.js';
import { keepChamber, troubleLog } from './keep-chamber.js';

export { simulatedChamberWork } from './simulated-chambers.js';

const TEND_EVERY_MS = 10_000;

export const chambersSchema = z
  .array(chamberConfigSchema)
  .max(50)
  .refine((all) => new Set(all.map(({ name }) => name.toLowerCase())).size === all.length, 'names must differ');

function keepReal(config: ChamberConfig, context: AgentContext): Promise<void> {
  const noteChamber = troubleLog(config.name, context);
  const noteServer = troubleLog(`Reporting on ${config.name}`, context);
  return keepChamber(config, context, { simulated: false, now: Date.now, wire: systemClock }, async (keeper) => {
    noteChamber(await keeper.tend());
    noteServer(await keeper.report().then(() => null, messageOf));
    await pause(systemClock, TEND_EVERY_MS, context.signal);
  });
}

export function chamberWork(chambers: readonly ChamberConfig[]): Work {
  return async (context) => {
    await Promise.all(chambers.map((config) => keepReal(config, context)));
  };
}
