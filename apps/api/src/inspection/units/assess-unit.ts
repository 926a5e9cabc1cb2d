import { analysisSchema, findingSchema, isDefective, judgementSchema, verdictSchema } from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { AnalysisStatus, Prisma } from '../../platform/index.js';
import { violationsOfConcern } from './concerns/kinds.js';
import { violationOf } from './measurements.js';
import { underRuling, unitRulingSchema, worstClass } from './rulings.js';

/** Pending, beside the module's own checks, until photos or a person's eye have covered the test patterns. */
export const LIT_PANEL = 'lit-panel';

export const assessmentSchema = judgementSchema.extend({
  verdict: verdictSchema.nullable(),
  /** Violations and questions point into this list. */
  findingIds: z.array(z.uuid()),
  /** The ruling that settled it, if one did. */
  ruling: unitRulingSchema.pick({ verdict: true, reason: true, by: true }).nullable(),
  /** It holds violations that the evidence no longer shows, and that nobody has cleared. */
  carried: z.boolean().optional(),
});
export type Assessment = z.infer<typeof assessmentSchema>;

export const UNFINISHED: { in: AnalysisStatus[] } = { in: ['queued', 'running'] };

export const WITH_EVIDENCE = {
  analysis: { select: { status: true, result: true } },
  analyses: { where: { status: UNFINISHED }, select: { id: true } },
  concerns: { orderBy: { id: 'asc' } },
  findings: { where: { status: 'standing' }, orderBy: { id: 'asc' } },
  checks: { where: { superseded: false } },
  measurements: { where: { superseded: false }, orderBy: { id: 'asc' } },
} satisfies Prisma.UnitInclude;
export type UnitWithEvidence = Prisma.UnitGetPayload<{ include: typeof WITH_EVIDENCE }>;

function photoState({ analysis, analyses: unfinished }: UnitWithEvidence): 'none' | 'in-work' | 'unusable' | 'usable' {
  if (!analysis) return 'none';
  // Earlier photos count too, since they may show what the newest do not.
  if (unfinished.length > 0) return 'in-work';
  if (analysis.status === 'failed') return 'unusable';
  return analysisSchema.pick({ retake: true }).parse(analysis.result).retake.length > 0 ? 'unusable' : 'usable';
}

/** All the evidence on a unit, judged by `spec`. A defect that is known counts even while the rest is not. */
export function assessUnit(unit: UnitWithEvidence, spec: ModuleSpec): Assessment {
  const findings = unit.findings.map(({ data }) => findingSchema.parse(data));
  // Its lot may have been corrected to a module with other checks.
  const checks = unit.checks
    .filter(({ check }) => spec.checks.some(({ id }) => id === check))
    .map(({ check, ok, value }) => ({ check, ok: ok ?? undefined, value: value ?? undefined }));
  const findingIds = unit.findings.map(({ id }) => id);
  const open = judge(spec, findings, { checks });
  const stored = unitRulingSchema.nullable().parse(unit.ruling);
  const ruled = stored && underRuling(open, stored, findingIds);
  const ruling = ruled && stored;
  const judged = ruled ?? open;

  const readings = (outcome: string): UnitWithEvidence['measurements'] =>
    unit.measurements.filter((row) => row.outcome === outcome);
  const upheld = unit.concerns.filter((concern) => concern.upheld);
  const others = [...readings('fail').map(violationOf), ...upheld.flatMap(violationsOfConcern)];
  const worst = others.length > 0 || isDefective(judged.verdict) ? worstClass([...judged.violations, ...others]) : null;
  const photos = photoState(unit);
  // A shorted panel cannot be lit.
  const litPanelSeen = unit.seenByEye || photos === 'usable' || upheld.some(({ kind }) => kind === 'short');
  const isInQuestion = unit.concerns.some(({ answer }) => answer === null);

  let verdict: Assessment['verdict'] = worst ?? judged.verdict;
  if (photos === 'in-work') verdict = null;
  else if (!litPanelSeen && !isDefective(verdict)) verdict = photos === 'none' ? null : 'retake';
  if (isInQuestion && photos !== 'in-work' && (verdict === 'pass' || verdict === null)) verdict = 'review';
  return {
    verdict,
    violations: [...judged.violations, ...others],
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
