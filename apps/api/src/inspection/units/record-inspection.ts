import {
  type CheckAnswer,
  checkAnswerSchema,
  findingsSchema,
  MAX_FINDINGS,
  proseText,
  Refusal,
} from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { addFindings } from './findings/add-findings.js';
import { judgeUnit } from './judge-unit.js';
import { auditUnit, type OpenUnit, openUnitAt, serialSchema } from './open-unit.js';

const checksSchema = z.array(checkAnswerSchema).max(200);

/** For each finding in turn, null or the hash that `POST /finding-photos` answered. */
const findingPhotosSchema = z.array(z.hash('sha256').toLowerCase().nullable()).max(MAX_FINDINGS);

/** What a person saw. It adds to what is on record, so work can be left and resumed. */
export const inspectionSchema = z
  .object({
    findings: findingsSchema.optional(),
    findingPhotos: findingPhotosSchema.optional(),
    checks: checksSchema.optional(),
    /** Every check that has no answer yet was found good. */
    restGood: z.boolean().optional(),
    /** The test patterns were judged by eye, so no photos are needed. */
    seenByEye: z.boolean().optional(),
    /** Needed to change an earlier answer. */
    reason: proseText(2000).optional(),
  })
  .meta({ id: 'Inspection' });
export type Inspection = z.infer<typeof inspectionSchema>;

export const inspectedUnitSchema = z.object({
  serial: serialSchema,
  findings: findingsSchema,
  findingPhotos: findingPhotosSchema.optional(),
  checks: checksSchema.optional(),
});
export type InspectedUnit = z.infer<typeof inspectedUnitSchema>;

async function recordChecks(
  change: Change,
  { unit, spec }: OpenUnit,
  { checks = [], restGood, reason }: Inspection,
): Promise<CheckAnswer[]> {
  const { tx } = change;
  const earlier = new Map(
    (await tx.checkResult.findMany({ where: { unitId: unit.id, superseded: false } })).map((row) => [row.check, row]),
  );
  const answers = new Map<string, CheckAnswer>();
  for (const answer of checks) {
    const { check, ok = null, value = null } = answer;
    if (!spec.checks.some(({ id }) => id === check)) {
      throw new Refusal('invalid', 'unknown-check', `${spec.id} has no check ${check}.`, { module: spec.id, check });
    }
    if (ok === null && value === null)
      throw new Refusal('invalid', 'empty-answer', `The check ${check} needs ok or a value.`, { check });
    const before = earlier.get(check);
    if (before?.ok === ok && before.value === value) continue;
    if (before && !reason)
      throw new Refusal('invalid', 'reason-needed-for-check', `Changing the answer to ${check} needs a reason.`, {
        check,
      });
    answers.set(check, answer);
  }
  const changed = [...answers.keys()].flatMap((check) => earlier.get(check)?.id ?? []);
  if (changed.length > 0)
    await tx.checkResult.updateMany({ where: { id: { in: changed } }, data: { superseded: true } });
  for (const { id } of restGood ? spec.checks : []) {
    if (!answers.has(id) && !earlier.has(id)) answers.set(id, { check: id, ok: true });
  }
  const made = { unitId: unit.id, reason, at: change.now, by: change.actor.name };
  await tx.checkResult.createMany({ data: [...answers.values()].map((answer) => ({ ...answer, ...made })) });
  return [...answers.values()];
}

export async function recordInspection(change: Change, open: OpenUnit, inspection: Inspection): Promise<void> {
  const { findings = [], findingPhotos, restGood, seenByEye, reason } = inspection;
  await addFindings(change, open, findings, { photoHashes: findingPhotos });
  const answers = await recordChecks(change, open, inspection);
  if (seenByEye) await change.tx.unit.update({ where: { id: open.unit.id }, data: { seenByEye } });
  const checks = answers.filter((answer) => inspection.checks?.includes(answer));
  auditUnit(change, open.unit, 'unit.inspected', { findings, findingPhotos, checks, restGood, seenByEye, reason });
  await judgeUnit(change, open);
}

/** A new unit, inspected in full by eye or elsewhere: what is not reported was found good. Returns its id. */
export async function addInspectedUnit(
  change: Change,
  lotId: string,
  { serial, ...seen }: InspectedUnit,
): Promise<string> {
  const open = await openUnitAt(change, { lotId, serial }, 'refuse');
  await recordInspection(change, open, { ...seen, restGood: true, seenByEye: true });
  return open.unit.id;
}
