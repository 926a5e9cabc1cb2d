import { defectClassSchema, proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change, Finding as FindingRow, Measurement } from '../../platform/index.js';
import { type Assessment, assessmentSchema, WITH_EVIDENCE } from './assess-unit.js';
import { applyReview } from './findings/review-finding.js';
import { judgeUnit } from './judge-unit.js';
import { auditUnit, openUnit } from './open-unit.js';
import { RULED_DEFECTIVE } from './rulings.js';
import { assertMayWorkOn } from './unit-access.js';
export const clearingSchema = z.object({ reason: proseText(2000) });

export const clearanceSchema = z
  .object({
    before: defectClassSchema,
    /** Null where no defect was left. */
    after: defectClassSchema.nullable(),
    reason: z.string(),
    by: z.string(),
    at: z.iso.datetime(),
  })
  .meta({ id: 'Clearance' });

interface Evidence {
  findings: FindingRow[];
  /** Those that are not superseded, oldest first. */
  measurements: Measurement[];
}

/** What makes the unit defective although a later attempt did not show it. What an engineer ruled on is not among it. */
export function notSeenAgain({ findings, measurements }: Evidence, { violations, findingIds }: Assessment): Evidence {
  const counted = violations.filter(({ code }) => code !== RULED_DEFECTIVE);
  const ids = new Set(counted.flatMap((violation) => violation.findings.map((place) => findingIds[place])));
  return {
    findings: findings.filter(({ id, missed }) => missed && ids.has(id)),
    measurements: measurements.filter(
      (reading) => measurements.findLast(({ quantity }) => quantity === reading.quantity) !== reading,
    ),
  };
}

export function isClearable(unit: Evidence, assessment: Assessment): boolean {
  const { findings, measurements } = notSeenAgain(unit, assessment);
  return findings.length + measurements.length > 0 || assessment.carried === true;
}

/** A person's word that the later attempt is the right one. The defects stay on record, as dismissed. */
export async function clearUnit(change: Change, id: string, reason: string): Promise<void> {
  const { tx } = change;
  const open = await openUnit(tx, id);
  assertMayWorkOn(change.actor, open.unit);
  const unit = await tx.unit.findUniqueOrThrow({ where: { id }, include: WITH_EVIDENCE });
  const assessment = assessmentSchema.parse(unit.judgement);
  if (!isClearable(unit, assessment)) {
    const message =
      'No later attempt contradicts a defect of this unit. Dismiss a finding, or correct a check, with a reason.';
    throw new Refusal('conflict', 'nothing-to-clear', message);
  }
  const { findings, measurements } = notSeenAgain(unit, assessment);
  for (const row of findings) await applyReview(change, open, row, { action: 'dismiss', reason });
  if (measurements.length > 0) {
    await tx.measurement.updateMany({
      where: { id: { in: measurements.map((row) => row.id) } },
      data: { superseded: true },
    });
    auditUnit(change, unit, 'unit.readings-cleared', {
      quantities: measurements.map(({ quantity }) => quantity),
      reason,
    });
  }
  await judgeUnit(change, open, reason);
}
