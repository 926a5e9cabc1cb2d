import {
  type CheckAnswer,
  checkAnswerSchema,
  findingsSchema,
  type Judgement,
  MAX_FINDINGS,
  proseText,
  Refusal,
} from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { CheckResult } from '../../platform/index.js';
import { serialSchema } from './open-unit.js';

const checksSchema = z.array(checkAnswerSchema).max(200);

/** For each finding in turn, null or the hash that `POST /finding-photos` answered. */
const findingPhotosSchema = z.array(z.hash('sha256').toLowerCase().nullable()).max(MAX_FINDINGS);

/** What a person saw. It adds to what is on record, so work can be left and resumed. */
export const inspectionSchema = z.object({
  findings: findingsSchema.optional(),
  findingPhotos: findingPhotosSchema.optional(),
  checks: checksSchema.optional(),
  /** Every check that has no answer yet was found good. */
  restGood: z.boolean().optional(),
  /** The test patterns were judged by eye, so no photos are needed. */
  seenByEye: z.boolean().optional(),
  /** Needed to change an earlier answer. */
  reason: proseText(2000).optional(),
});
export type Inspection = z.infer<typeof inspectionSchema>;

/** What a station that may be offline adds, so that the order and the number of arrivals change nothing. */
const sendingSchema = z.object({
  /** The sender's own id for this inspection. Sent again, it is recorded once. */
  attemptId: z.guid().toLowerCase().optional(),
  /** When the unit was taken in hand, which gives a new unit its place in the draw. */
  drawnAt: z.iso.datetime({ offset: true }).optional(),
  /** The sender's clock now. It corrects `drawnAt` where that clock is wrong. */
  sentAt: z.iso.datetime({ offset: true }).optional(),
  /** The unit's attempts that the inspector could see. Findings that another person recorded unseen are not simply added to. */
  knownAttempts: z.array(z.guid().toLowerCase()).max(1000).optional(),
});
export type Sending = z.infer<typeof sendingSchema>;

export const sentInspectionSchema = inspectionSchema.extend(sendingSchema.shape).meta({ id: 'Inspection' });
export type SentInspection = z.infer<typeof sentInspectionSchema>;

export const inspectedUnitSchema = sendingSchema.omit({ knownAttempts: true }).extend({
  /** Without one, the unit gets the lot's next sample number, such as `#7`. */
  serial: serialSchema.optional(),
  findings: findingsSchema,
  findingPhotos: findingPhotosSchema.optional(),
  checks: checksSchema.optional(),
});
export type InspectedUnit = z.infer<typeof inspectedUnitSchema>;

/** What this inspection alone says of the panel. Refuses one that does not fit the module. */
export function judgeInspection({ findings = [], checks = [] }: Inspection, spec: ModuleSpec): Judgement {
  for (const { check, ok, value } of checks) {
    if (!spec.checks.some(({ id }) => id === check))
      throw new Refusal('invalid', 'unknown-check', `${spec.id} has no check ${check}.`, { module: spec.id, check });
    if (ok === undefined && value === undefined)
      throw new Refusal('invalid', 'empty-answer', `The check ${check} needs ok or a value.`, { check });
  }
  return judge(spec, findings, { checks });
}

export function failsCheck({ check, ok, value }: CheckAnswer | CheckResult, spec: ModuleSpec): boolean {
  return judge(spec, [], { checks: [{ check, ok: ok ?? undefined, value: value ?? undefined }] }).violations.length > 0;
}

export function isSameAnswer({ ok, value }: CheckAnswer, row: CheckResult): boolean {
  return row.ok === (ok ?? null) && row.value === (value ?? null);
}

/** The inspection with only the findings at these places, each still with its photo. */
export function withFindings(inspection: Inspection, places: number[]): Inspection {
  const { findings = [], findingPhotos } = inspection;
  return {
    ...inspection,
    findings: places.flatMap((place) => findings[place] ?? []),
    findingPhotos: findingPhotos && places.map((place) => findingPhotos[place] ?? null),
  };
}
