import { lineOfText, procedureSchema, Refusal, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import { specOfRevision } from '../catalog/index.js';
import { assertMayWorkOn, findUnit, lotIsFrozen, serialSchema, serialTaken } from '../inspection/index.js';
import { type Change, found, type Lot, type Tx } from '../platform/index.js';
import { benchFreeFor, sendCommand } from './commands.js';
import { takeRig } from './hold.js';

export const runRequestSchema = z.object({
  lotId: z.guid(),
  serial: serialSchema,
  /** Names a lab's read-out of that serial, which stands outside the lot's sample. */
  readout: lineOfText(200).optional(),
  procedure: procedureSchema.prefault({}),
  /** The serial is in the lot already, and is meant to be run again. */
  repeat: z.boolean().optional(),
});
export type RunRequest = z.infer<typeof runRequestSchema>;

async function refuseSecondScan(tx: Tx, request: RunRequest): Promise<void> {
  const { lotId, serial, readout = '' } = request;
  const known = await findUnit(tx, request);
  // The lab makes a read-out's unit beforehand.
  if (known && !readout) throw serialTaken(known);
  const underWay = await tx.rigRun.findMany({ where: { lotId, readout, outcome: null }, select: { serial: true } });
  if (underWay.some((run) => serialKey(run.serial) === serialKey(serial))) {
    throw new Refusal('conflict', 'serial-on-rig', `The result of ${serial} is still on its way.`, { serial });
  }
}

async function refuseMixingEvidence(tx: Tx, lot: Lot): Promise<void> {
  if (lot.simulated || (await tx.unit.count({ where: { lotId: lot.id } })) === 0) return;
  throw new Refusal('conflict', 'real-lot', 'A virtual bench cannot add to a lot that has real units.');
}

/** Has the rig run one unit by the spec that its lot pins. Gives the run's id. */
export async function startRun(change: Change, rigId: string, request: RunRequest): Promise<string> {
  const { tx, actor, now } = change;
  const { lotId, serial, readout = '', procedure } = request;
  assertMayWorkOn(actor, { purpose: readout ? 'readout' : 'sample' });
  const lot = found(await tx.lot.findUnique({ where: { id: lotId } }), 'lot');
  if (!readout && lot.status === 'decided') throw lotIsFrozen(lot);
  const rig = await takeRig(change, rigId);
  const { spec } = await specOfRevision(tx, lot.specRevisionId);
  const { simulated } = await benchFreeFor(change, rig, spec);
  if (simulated) await refuseMixingEvidence(tx, lot);
  if (!request.repeat) await refuseSecondScan(tx, request);

  const data = { rigId, lotId, serial, readout, simulated, startedAt: now, startedBy: actor.name };
  const { id } = await tx.rigRun.create({ data });
  await sendCommand(change, rig, { kind: 'run', runId: id, serial, spec, procedure });
  const details = { runId: id, rig: rig.name, serial, procedure };
  change.audit({ action: 'rig.started', subject: 'rig', subjectId: rigId, lotId, details });
  return id;
}
