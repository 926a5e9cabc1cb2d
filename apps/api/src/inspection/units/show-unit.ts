import { judgementSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { found, type Tx } from '../../platform/index.js';
import { assessmentSchema } from './assess-unit.js';
import { findingRecordSchema, showFinding } from './findings/show-finding.js';
import { measurementSchema } from './measurements.js';
import { isChangeable } from './open-unit.js';
import { analysisViewSchema, showAnalysis } from './photos/show-analysis.js';
import { summariseUnit, unitSummarySchema, WITH_PROGRESS } from './unit-summary.js';

const checkResultSchema = z.object({
  check: z.string(),
  ok: z.boolean().nullable(),
  value: z.number().nullable(),
  by: z.string(),
});

export const unitSchema = z
  .object({
    ...unitSummarySchema.shape,
    ...judgementSchema.omit({ verdict: true }).shape,
    ruling: assessmentSchema.shape.ruling,
    seenByEye: z.boolean(),
    /** False once a signature has frozen it. */
    changeable: z.boolean(),
    /** Those that were judged come first, in the order to which violations and questions point. */
    findings: z.array(findingRecordSchema),
    checks: z.array(checkResultSchema),
    measurements: z.array(measurementSchema),
    /** Newest first. */
    analyses: z.array(analysisViewSchema),
  })
  .meta({ id: 'Unit' });
export type UnitView = z.infer<typeof unitSchema>;

export async function showUnit(tx: Tx, id: string): Promise<UnitView> {
  const current = { where: { superseded: false }, orderBy: { id: 'asc' } } as const;
  const row = await tx.unit.findUnique({
    where: { id },
    include: {
      ...WITH_PROGRESS,
      lot: { select: { status: true } },
      findings: { include: { reviews: { orderBy: { id: 'asc' } } }, orderBy: { id: 'asc' } },
      checks: current,
      measurements: current,
      analyses: { include: { photos: { orderBy: { id: 'asc' } } }, orderBy: { id: 'desc' } },
    },
  });
  const unit = found(row, 'unit');
  const { violations, questions, pending, ruling, findingIds } = assessmentSchema.parse(unit.judgement);
  const places = new Map(findingIds.map((findingId, place) => [findingId, place]));
  const placeOf = (finding: { id: string }): number => places.get(finding.id) ?? findingIds.length;
  return {
    ...summariseUnit(unit),
    violations,
    questions,
    pending,
    ruling,
    seenByEye: unit.seenByEye,
    changeable: isChangeable(unit, unit.lot),
    findings: unit.findings.toSorted((a, b) => placeOf(a) - placeOf(b)).map(showFinding),
    checks: unit.checks.map((check) => checkResultSchema.parse(check)),
    measurements: unit.measurements.map((reading) => measurementSchema.parse(reading)),
    analyses: unit.analyses.map(showAnalysis),
  };
}
