import { buffer } from 'node:stream/consumers';
import {
  parseInput,
  parseJson,
  invalidInput,
  Refusal,
  type RunRecord,
  type RunResult,
  runResultSchema,
  type Sentence,
} from '@panelgate/contracts';
import {
  judgeUnit,
  type OpenUnit,
  openUnitAt,
  type PhotoSet,
  queueAnalysis,
  recordMeasurements,
  storePhotos,
} from '../inspection/index.js';
import { type Change, type Files, found, Prisma, type RigRun, toJson, type UploadedFile } from '../platform/index.js';
import { measurementsOf } from './measurements-of.js';

const RECORD_FILE = 'record.json';

export interface Delivery extends RunResult {
  set: PhotoSet | undefined;
}

/** The run's record comes first, then the files of a unit's folder if there are any. */
export async function readDelivery(files: Files, uploads: AsyncGenerator<UploadedFile>): Promise<Delivery> {
  try {
    const first = await uploads.next();
    if (first.done || first.value.name !== RECORD_FILE) {
      throw invalidInput(`The first file must be ${RECORD_FILE}.`);
    }
    const text = (await buffer(first.value.content)).toString();
    const result = parseInput(runResultSchema, parseJson(text, RECORD_FILE), RECORD_FILE);
    const set = await storePhotos(files, uploads).catch((error: unknown) => {
      if (error instanceof Refusal && error.code === 'no-photos') return undefined;
      throw error;
    });
    return { ...result, set };
  } finally {
    await uploads.return(undefined);
  }
}

async function addToUnit(change: Change, open: OpenUnit, record: RunRecord, set: PhotoSet | undefined): Promise<void> {
  const { tx } = change;
  const { unit } = open;
  if (record.simulated) {
    open.unit = await tx.unit.update({ where: { id: unit.id }, data: { simulated: true } });
    if (unit.purpose !== 'readout') await tx.lot.update({ where: { id: unit.lotId }, data: { simulated: true } });
  }
  const known = await tx.measurement.findMany({ where: { unitId: unit.id }, select: { quantity: true } });
  await recordMeasurements(change, open, measurementsOf(record, new Set(known.map(({ quantity }) => quantity))));
  if (set) await queueAnalysis(change, open, set);
  else await judgeUnit(change, open);
}

/** A lot that was signed meanwhile refuses the unit. The run then keeps its evidence, and says why. */
async function joinLot(
  change: Change,
  run: RigRun,
  { record, set }: Delivery,
): Promise<{ unitId?: string; problem?: Sentence | undefined }> {
  if (record.outcome === 'error' || record.outcome === 'aborted') return { problem: record.cause };
  let open: OpenUnit;
  try {
    open = await openUnitAt(change, run);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problem: { code: error.code, message: error.message, params: error.params } };
  }
  await addToUnit(change, open, record, set);
  return { unitId: open.unit.id };
}

/** Safe to repeat: the agent sends a result until it hears that it has arrived. */
export async function takeResult(change: Change, rigId: string, delivery: Delivery): Promise<void> {
  const { tx, now } = change;
  const { runId: id, record, set } = delivery;
  await tx.$executeRaw`SELECT 1 FROM "RigRun" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const run = found(await tx.rigRun.findUnique({ where: { id, rigId } }), 'run');
  if (run.receivedAt) return;
  // The unit is the operator's work as much as the rig's.
  const actor = { ...change.actor, name: `${run.startedBy} (${change.actor.name})` };
  const { unitId, problem } = await joinLot({ ...change, actor }, run, delivery);
  const evidence = { record: toJson(record), photos: toJson(set?.photos ?? []), receivedAt: now };
  await tx.rigRun.update({
    where: { id },
    data: { ...evidence, outcome: record.outcome, unitId, problem: problem ?? Prisma.DbNull },
  });
  const details = {
    runId: id,
    serial: run.serial,
    outcome: record.outcome,
    problem: problem?.message,
    warnings: record.warnings.map(({ message }) => message),
  };
  change.audit({ action: 'rig.finished', subject: 'rig', subjectId: rigId, lotId: run.lotId, details });
}
