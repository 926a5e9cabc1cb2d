import { handCommandSchemas } from '@panelgate/contracts';
import { z } from 'zod';
import { currentSpec } from '../catalog/index.js';
import type { Change } from '../platform/index.js';
import { benchFreeFor, onlineBench, sendCommand } from './commands.js';
import { takeRig } from './hold.js';

export const handCommandSchema = z.discriminatedUnion('kind', handCommandSchemas).meta({ id: 'RigHandCommand' });
export type HandCommand = z.infer<typeof handCommandSchema>;

/** The panel stays powered only while the holder's page keeps saying that it is open. */
export async function powerByHand(change: Change, id: string, module: string): Promise<void> {
  const rig = await takeRig(change, id);
  const { spec, revision } = await currentSpec(change.tx, module);
  await benchFreeFor(change, rig, spec);
  await change.tx.rig.update({ where: { id }, data: { manualSeenAt: change.now } });
  await sendCommand(change, rig, { kind: 'power-on', spec });
  change.audit({ action: 'rig.powered', subject: 'rig', subjectId: id, details: { module: spec.id, revision } });
}

export async function commandByHand(change: Change, id: string, command: HandCommand): Promise<void> {
  const rig = await takeRig(change, id);
  onlineBench(rig, change.now);
  await sendCommand(change, rig, command);
  // Patterns, previews and checks leave nothing changed; answers are on the run's record.
  if (command.kind === 'adjust')
    change.audit({ action: 'rig.adjusted', subject: 'rig', subjectId: id, details: command });
}
