import { lineOfText, procedureSchema, Refusal, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import { specOfRevision } from '../catalog/index.js';
import {
  assertMayWorkOn,
  assertState,
  beginRun,
  findUnit,
  isOnlyShorted,
  lockLot,
  markLotSimulated,
  serialSchema,
  serialTaken,
} from '../inspection/index.js';
import { type Change, found, type Tx } from '../platform/index.js';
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
  /** On a virtual bench: the lot is meant to become a practice lot. */
  practice: z.boolean().optional(),
});
export type RunRequest = z.infer<typeof runRequestSchema>;

async function refuseSecondScan(tx: Tx, request: RunRequest): Promise<void> {
  const { lotId, serial, readout = '' } = request;
  const known = await findUnit(tx, request);
  // The lab makes a read-out's unit beforehand.
  if (known && !readout && !(await isOnlyShorted(tx, known))) throw serialTaken(known);
  const underWay = await tx.rigRun.findMany({ where: { lotId, readout, outcome: null }, select: { serial: true } });
  if (underWay.some((run) => serialKey(run.serial) === serialKey(serial))) {
    throw new Refusal('conflict', 'serial-on-rig', `The result of ${serial} is still on its way.`, { serial });
  }
}

/** A virtual bench invents what it finds, so it works only on a lot that someone has given up for practice. */
async function giveUpForPractice(change: Change, lotId: string, { practice }: RunRequest): Promise<void> {
  const lot = await lockLot(change.tx, lotId);
  if (lot.simulated) return;
  if (lot.status !== 'open' || (await change.tx.unit.count({ where: { lotId } })) > 0)
    throw new Refusal('conflict', 'real-lot', 'A virtual bench cannot add to a lot that has real units.');
  if (!practice) {
    const { lotNumber } = lot;
    const message = `A virtual bench invents its results. Running it makes ${lotNumber} a practice lot for good; to do that, send practice: true.`;
    throw new Refusal('conflict', 'practice-unconfirmed', message, { lotNumber });
  }
  await markLotSimulated(change, lot);
}

/** Has the rig run one unit by the spec that its lot pins. Gives the run's id. */
export async function startRun(change: Change, rigId: string, request: RunRequest): Promise<string> {
  const { tx, actor, now } = change;
  const { lotId, serial, readout = '', procedure } = request;
  assertMayWorkOn(actor, { purpose: readout ? 'readout' : 'sample' });
  const lot = found(await tx.lot.findUnique({ where: { id: lotId } }), 'lot');
  if (!readout) assertState('record', lot);
  const rig = await takeRig(change, rigId);
  const { spec } = await specOfRevision(tx, lot.specRevisionId);
  const { simulated } = await benchFreeFor(change, rig, spec);
  if (simulated) await giveUpForPractice(change, lotId, request);
  if (!request.repeat) await refuseSecondScan(tx, request);

  const data = { rigId, lotId, serial, readout, simulated, startedAt: now, startedBy: actor.name };
  const { id } = await tx.rigRun.create({ data });
  await beginRun(change, id, { lotId, serial, readout });
  await sendCommand(change, rig, { kind: 'run', runId: id, serial, spec, procedure });
  const details = { runId: id, rig: rig.name, serial, procedure };
  change.audit({ action: 'rig.started', subject: 'rig', subjectId: rigId, lotId, details });
  return id;
}
