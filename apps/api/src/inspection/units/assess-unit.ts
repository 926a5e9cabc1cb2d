import {
  analysisSchema,
  DEFECT_CLASSES,
  findingSchema,
  isDefective,
  type Judgement,
  judgementSchema,
  verdictSchema,
} from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { Prisma } from '../../platform/index.js';
import { violationOf } from './measurements.js';

/** Pending, beside the module's own checks, until photos or a person's eye have covered the test patterns. */
export const LIT_PANEL = 'lit-panel';

export const unitRulingSchema = z.object({
  verdict: z.enum(['pass', ...DEFECT_CLASSES]),
  reason: z.string(),
  by: z.string(),
  /** The findings that were ruled on. */
  findingIds: z.array(z.uuid()),
});

export const assessmentSchema = judgementSchema.extend({
  verdict: verdictSchema.nullable(),
  /** Violations and questions point into this list. */
  findingIds: z.array(z.uuid()),
  /** The ruling that settled it, if one did. */
  ruling: unitRulingSchema.omit({ findingIds: true }).nullable(),
});
export type Assessment = z.infer<typeof assessmentSchema>;

export const WITH_EVIDENCE = {
  analysis: { select: { status: true, result: true } },
  findings: { where: { status: 'standing' }, orderBy: { id: 'asc' } },
  checks: { where: { superseded: false } },
  measurements: { where: { superseded: false }, orderBy: { id: 'asc' } },
} satisfies Prisma.UnitInclude;
export type UnitWithEvidence = Prisma.UnitGetPayload<{ include: typeof WITH_EVIDENCE }>;

function photoState({ analysis }: UnitWithEvidence): 'none' | 'in-work' | 'unusable' | 'usable' {
  if (!analysis) return 'none';
  if (analysis.status === 'queued' || analysis.status === 'running') return 'in-work';
  if (analysis.status === 'failed') return 'unusable';
  return analysisSchema.pick({ retake: true }).parse(analysis.result).retake.length > 0 ? 'unusable' : 'usable';
}

/** A ruling against the unit turns the open questions into violations, so that reports count their criteria. */
function settle(open: Judgement, { verdict, by }: z.infer<typeof unitRulingSchema>): Judgement {
  if (verdict === 'pass') return { ...open, verdict, questions: [] };
  const ruled = {
    class: verdict,
    limit: '',
    measured: '',
    message: `Ruled a defect by ${by}`,
    code: 'ruled-defective' as const,
    params: { by },
  };
  const violations = open.questions.map(({ criterion, title, section, findings }) => ({
    criterion,
    title,
    section,
    findings,
    ...ruled,
  }));
  return { ...open, verdict, violations, questions: [] };
}

/** All the evidence on a unit, judged by `spec`. A defect that is known counts even while the rest is not. */
export function assessUnit(unit: UnitWithEvidence, spec: ModuleSpec): Assessment {
  const findings = unit.findings.map(({ data }) => findingSchema.parse(data));
  const checks = unit.checks.map(({ check, ok, value }) => ({ check, ok: ok ?? undefined, value: value ?? undefined }));
  const findingIds = unit.findings.map(({ id }) => id);
  const open = judge(spec, findings, { checks });
  const stored = unitRulingSchema.nullable().parse(unit.ruling);
  const ruling = open.verdict === 'review' && stored?.findingIds.join() === findingIds.join() ? stored : null;
  const judged = ruling ? settle(open, ruling) : open;

  const readings = (outcome: string): UnitWithEvidence['measurements'] =>
    unit.measurements.filter((row) => row.outcome === outcome);
  const failed = readings('fail').map(violationOf);
  const worst = DEFECT_CLASSES.find(
    (name) => name === judged.verdict || failed.some((violation) => violation.class === name),
  );
  const photos = photoState(unit);
  const litPanelSeen = unit.seenByEye || photos === 'usable';

  let verdict: Assessment['verdict'] = worst ?? judged.verdict;
  if (photos === 'in-work') verdict = null;
  else if (!litPanelSeen && !isDefective(verdict)) verdict = photos === 'none' ? null : 'retake';
  return {
    verdict,
    violations: [...judged.violations, ...failed],
    questions: judged.questions,
    pending: [
      ...(litPanelSeen ? [] : [LIT_PANEL]),
      ...judged.pending,
      ...readings('unmeasured').map((row) => row.quantity),
    ],
    findingIds,
    ruling: ruling && { verdict: ruling.verdict, reason: ruling.reason, by: ruling.by },
  };
}
