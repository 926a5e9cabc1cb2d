import { analysisSchema, captureSchema, sentenceSchema, serialKey, type Verdict } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Attempt,
  type AttemptKind,
  type AttemptState,
  type Change,
  toJson,
  type Unit,
} from '../../../platform/index.js';
import { inspectionSchema } from '../inspection.js';
import { measurementSchema } from '../measurements.js';
import type { UnitAddress } from '../open-unit.js';

export const attemptContentSchema = z.object({
  inspection: inspectionSchema.optional(),
  /** The sender took it for a unit that nobody had recorded. */
  asNewUnit: z.boolean().optional(),
  knownAttempts: z.array(z.string()).optional(),
  readings: z.array(measurementSchema).optional(),
  /** New photos. None where the last ones were analysed again. */
  photoCount: z.int().optional(),
  simulated: z.boolean().optional(),
  /** Why a run ended early. */
  problem: sentenceSchema.optional(),
  /** Only while they wait: photos that are not queued yet, and an analysis that ended after the signature. */
  set: z
    .object({
      photos: z.array(z.object({ name: z.string(), hash: z.string(), bytes: z.int() })),
      capture: captureSchema.optional(),
    })
    .optional(),
  analysis: analysisSchema.optional(),
});
export type AttemptContent = z.infer<typeof attemptContentSchema>;

export function contentOf({ content }: Pick<Attempt, 'content'>): AttemptContent {
  return attemptContentSchema.parse(content);
}

/** Where evidence comes from, when that is not simply here and now. */
export interface Origin {
  attemptId?: string | undefined;
  at?: Date | undefined;
  /** Whose work it is, where another person's act lets it join. */
  joinedFor?: string | undefined;
}

export interface NewAttempt {
  kind: AttemptKind;
  content: AttemptContent;
  verdict?: Verdict | null;
  analysisId?: string;
}

/** Records an attempt, or moves one that is on record to its new state. What it holds never changes this way. */
export async function saveAttempt(
  { tx, actor, now }: Change,
  { lotId, serial, readout = '', unitId }: UnitAddress & { unitId: string | null },
  { attemptId: id, at = now }: Origin,
  { state, content, ...attempt }: NewAttempt & { state: AttemptState },
): Promise<string> {
  const place = { state, unitId, serial, serialKey: serialKey(serial) };
  const create = {
    id,
    lotId,
    readout,
    ...place,
    ...attempt,
    content: toJson(content),
    at,
    receivedAt: now,
    by: actor.name,
  };
  const select = { id: true };
  const update = { ...place, analysisId: attempt.analysisId };
  return (
    id
      ? await tx.attempt.upsert({ where: { id }, create, update, select })
      : await tx.attempt.create({ data: create, select })
  ).id;
}

export function joinedAttempt(change: Change, unit: Unit, origin: Origin, attempt: NewAttempt): Promise<string> {
  const { lotId, serial, readout, id: unitId } = unit;
  return saveAttempt(change, { lotId, serial, readout, unitId }, origin, { ...attempt, state: 'joined' });
}

/** For an attempt whose evidence is on no unit, so that the trail holds it all the same. */
export function auditAttempt(
  change: Change,
  action: 'attempt.kept' | 'attempt.discarded',
  { id, lotId, serial }: Pick<Attempt, 'id' | 'lotId' | 'serial'>,
  details: object,
): void {
  change.audit({ action, subject: 'attempt', subjectId: id, lotId, details: { serial, ...details } });
}
