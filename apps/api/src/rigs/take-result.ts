import { buffer } from 'node:stream/consumers';
import {
  invalidInput,
  parseInput,
  parseJson,
  Refusal,
  type RunResult,
  runResultSchema,
  type Sentence,
} from '@panelgate/contracts';
import { endRun, type PhotoSet, type RunEvidence, storePhotos } from '../inspection/index.js';
import { type Change, type Files, found, onBehalfOf, Prisma, toJson, type UploadedFile } from '../platform/index.js';
import { measurementsOf } from './measurements-of.js';

const RECORD_FILE = 'record.json';
const NO_CAUSE: Sentence = { code: 'run-ended-early', message: 'The run ended early.', params: {} };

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

function evidenceOf({ record, set }: Delivery): RunEvidence {
  const { outcome, simulated, cause = NO_CAUSE } = record;
  if (outcome === 'error' || outcome === 'aborted') return { readings: [], simulated, problem: cause };
  return { readings: measurementsOf(record), set, simulated };
}

/** Safe to repeat: the agent sends a result until it hears that it has arrived. */
export async function takeResult(change: Change, rigId: string, delivery: Delivery): Promise<void> {
  const { tx, now } = change;
  const { runId: id, record, set } = delivery;
  await tx.$executeRaw`SELECT 1 FROM "RigRun" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const run = found(await tx.rigRun.findUnique({ where: { id, rigId } }), 'run');
  if (run.receivedAt) return;
  // The unit is the operator's work as much as the rig's.
  const operator = onBehalfOf(change, `${run.startedBy} (${change.actor.name})`);
  const { unitId, problem } = await endRun(operator, id, evidenceOf(delivery));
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

/** A result that came after the signature has joined its reopened lot. */
export async function followAttempt(
  { tx }: Change,
  { attemptId: id, unitId }: { attemptId: string; unitId: string },
): Promise<void> {
  await tx.rigRun.updateMany({
    where: { id, outcome: { notIn: ['error', 'aborted'] } },
    data: { unitId, problem: Prisma.DbNull },
  });
}
