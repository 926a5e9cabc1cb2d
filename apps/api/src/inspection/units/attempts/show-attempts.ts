import { checkAnswerSchema, findingsSchema, sentenceSchema, verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { type Attempt, AttemptKind, AttemptState, type Prisma, type Tx } from '../../../platform/index.js';
import { measurementSchema } from '../measurements.js';
import { contentOf } from './attempts.js';

export const attemptSchema = z
  .object({
    /** A rig's attempt has the id of its run. */
    id: z.guid(),
    unitId: z.uuid().nullable(),
    serial: z.string(),
    kind: z.enum(AttemptKind),
    state: z.enum(AttemptState),
    /** What it alone showed. Null until that is known, and for what was recorded before attempts were. */
    verdict: verdictSchema.nullable(),
    at: z.iso.datetime(),
    receivedAt: z.iso.datetime(),
    by: z.string(),
    /** What the person recorded. The camera's findings are the unit's, by their `analysisId`. */
    findings: findingsSchema,
    checks: z.array(checkAnswerSchema),
    failedReadings: z.array(measurementSchema),
    photoCount: z.int(),
    analysisId: z.uuid().nullable(),
    problem: sentenceSchema.nullable(),
  })
  .meta({ id: 'Attempt' });
export type AttemptView = z.infer<typeof attemptSchema>;

function showAttempt(row: Attempt): AttemptView {
  const { id, unitId, serial, kind, state, by, analysisId } = row;
  const { inspection, readings = [], photoCount = 0, problem = null, analysis } = contentOf(row);
  return {
    id,
    unitId,
    serial,
    kind,
    state,
    verdict: verdictSchema.nullable().parse(row.verdict),
    at: row.at.toISOString(),
    receivedAt: row.receivedAt.toISOString(),
    by,
    findings: inspection?.findings ?? analysis?.findings ?? [],
    checks: inspection?.checks ?? [],
    failedReadings: readings.filter(({ outcome }) => outcome === 'fail'),
    photoCount,
    analysisId,
    problem,
  };
}

/** In the order in which the work was done. */
export async function findAttempts(tx: Tx, where: Prisma.AttemptWhereInput): Promise<AttemptView[]> {
  return (await tx.attempt.findMany({ where, orderBy: [{ at: 'asc' }, { receivedAt: 'asc' }, { id: 'asc' }] })).map(
    showAttempt,
  );
}
