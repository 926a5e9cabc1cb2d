import { type CheckAnswer, Refusal } from '@panelgate/contracts';
import type { Change, CheckResult, Tx } from '../../platform/index.js';
import { joinedAttempt, type Origin } from './attempts/attempts.js';
import { addFindings, standingFindings } from './findings/add-findings.js';
import { identityOf } from './findings/resemblance.js';
import { type Inspection, isSameAnswer, judgeInspection, withFindings } from './inspection.js';
import { judgeUnit } from './judge-unit.js';
import { auditUnit, type OpenUnit } from './open-unit.js';

async function recordChecks(
  change: Change,
  { unit, spec }: OpenUnit,
  { checks = [], restGood, reason }: Inspection,
): Promise<CheckAnswer[]> {
  const { tx } = change;
  const earlier = await currentChecks(tx, unit.id);
  const answers = new Map<string, CheckAnswer>();
  for (const answer of checks) {
    const { check } = answer;
    const before = earlier.get(check);
    if (before && isSameAnswer(answer, before)) continue;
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

export async function currentChecks(tx: Tx, unitId: string): Promise<Map<string, CheckResult>> {
  const rows = await tx.checkResult.findMany({ where: { unitId, superseded: false } });
  return new Map(rows.map((row) => [row.check, row]));
}

/** The places of the findings that the unit does not have already. A sub-pixel that is recorded twice is one defect. */
export async function unrecordedFindings(tx: Tx, unitId: string, { findings = [] }: Inspection): Promise<number[]> {
  if (findings.length === 0) return [];
  const known = new Set((await standingFindings(tx, unitId)).map(({ finding }) => identityOf(finding)));
  return findings.flatMap((finding, place) => (known.has(identityOf(finding)) ? [] : [place]));
}

/** Adds what a person saw to a unit, as one attempt. End the change with `judgeUnit`. */
export async function addInspection(
  change: Change,
  open: OpenUnit,
  seen: Inspection,
  origin: Origin = {},
): Promise<void> {
  const { unit, spec } = open;
  const { verdict } = judgeInspection(seen, spec);
  const inspection = withFindings(seen, await unrecordedFindings(change.tx, unit.id, seen));
  const { findings = [], findingPhotos, restGood, seenByEye, reason } = inspection;
  await addFindings(change, open, findings, { photoHashes: findingPhotos });
  const answers = await recordChecks(change, open, inspection);
  if (seenByEye) await change.tx.unit.update({ where: { id: unit.id }, data: { seenByEye }, select: { id: true } });
  const attemptId = await joinedAttempt(change, unit, origin, { kind: 'eye', content: { inspection: seen }, verdict });
  const checks = answers.filter((answer) => inspection.checks?.includes(answer));
  const details = { findings, findingPhotos, checks, restGood, seenByEye, reason };
  auditUnit(change, unit, 'unit.inspected', { ...details, attemptId, joinedFor: origin.joinedFor });
}

export async function recordInspection(
  change: Change,
  open: OpenUnit,
  seen: Inspection,
  origin?: Origin,
): Promise<void> {
  await addInspection(change, open, seen, origin);
  await judgeUnit(change, open, seen.reason);
}
