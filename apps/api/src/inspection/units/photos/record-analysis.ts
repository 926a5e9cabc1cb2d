import type { AnalysisReport } from '@panelgate/backbone';
import { type Analysis, isDefective, type Verdict, verdictSchema } from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { specOfRevision } from '../../../catalog/index.js';
import { announce, type Attempt, type Change, onBehalfOf, Prisma, toJson, type Tx } from '../../../platform/index.js';
import { lotIsFrozen } from '../../lifecycle/guards.js';
import { UNFINISHED } from '../assess-unit.js';
import { auditAttempt, contentOf } from '../attempts/attempts.js';
import { raiseObstacle } from '../attempts/keep-attempt.js';
import { addFindings } from '../findings/add-findings.js';
import { judgeUnit } from '../judge-unit.js';
import { auditUnit, isChangeable, lockUnit, type OpenUnit } from '../open-unit.js';
import { worstClass } from '../rulings.js';
import { adoptFindings } from './adopt-findings.js';

const TOO_LATE = {
  code: 'signed-before-analysis',
  message: 'The lot was signed before these photos were analysed. They count once it is reopened.',
  params: {},
};

export async function recordProgress(tx: Tx, id: string, progress: number): Promise<void> {
  const where = { id, status: UNFINISHED, progress: { lte: progress } };
  const { count } = await tx.analysis.updateMany({ where, data: { status: 'running', progress } });
  if (count === 0) return;
  const units = await tx.unit.findMany({ where: { analyses: { some: { id } } }, select: { lotId: true } });
  const lots = units.length > 0 && { lotIds: units.map(({ lotId }) => lotId), plantWide: [] };
  await announce(tx, { subject: 'analysis', id, quiet: true, ...lots });
}

/** What the attempt alone showed: its photos, and a rig's readings beside them. */
function verdictOfAttempt(attempt: Attempt, { findings, retake }: Analysis, spec: ModuleSpec): Verdict {
  const shown = retake.length > 0 ? 'retake' : judge(spec, findings).verdict;
  const defects = [shown, verdictSchema.nullable().parse(attempt.verdict)].filter(isDefective);
  return worstClass(defects.map((name) => ({ class: name }))) ?? shown;
}

/** Makes a finished analysis the unit's. Findings count only from photos that could be read, so a bad retake hides no defect. */
export async function takeAnalysis(
  change: Change,
  open: OpenUnit,
  analysisId: string,
  analysis: Analysis,
): Promise<void> {
  const { tx } = change;
  const { findings, ...result } = analysis;
  const { retake, engine } = result;
  await tx.analysis.update({
    where: { id: analysisId },
    data: { status: 'done', result: toJson(result), problem: Prisma.DbNull },
  });
  for (const { name, pattern } of result.photos)
    await tx.photo.updateMany({ where: { analysisId, name }, data: { pattern } });
  const attempt = await tx.attempt.findUnique({ where: { analysisId } });
  if (attempt) {
    const content = toJson({ ...contentOf(attempt), analysis: undefined });
    const verdict = verdictOfAttempt(attempt, analysis, open.spec);
    await tx.attempt.update({ where: { analysisId }, data: { state: 'joined', verdict, content } });
  }

  const details = { analysisId, engine: engine.version, findings, retake };
  const isFirst =
    open.unit.analysisId === analysisId && (await tx.finding.count({ where: { unitId: open.unit.id } })) === 0;
  if (retake.length > 0) auditUnit(change, open.unit, 'unit.analysed', details);
  else if (isFirst) {
    await addFindings(change, open, findings, { analysisId, createdBy: null });
    auditUnit(change, open.unit, 'unit.analysed', details);
  } else {
    const adoption = await adoptFindings(change, open, analysisId, findings);
    auditUnit(change, open.unit, 'unit.analysis-added', { ...details, ...adoption });
  }
  await judgeUnit(change, open);
}

/** An analysis that ends after the signature waits for a reopening, and one that shows a defect is brought up at once. */
async function keepLateAnalysis(
  change: Change,
  { unit, lot, spec }: OpenUnit,
  analysisId: string,
  analysis: Analysis,
): Promise<void> {
  const attempt = await change.tx.attempt.findUnique({ where: { analysisId } });
  if (!attempt) return;
  const verdict = verdictOfAttempt(attempt, analysis, spec);
  const content = toJson({ ...contentOf(attempt), analysis });
  await change.tx.attempt.update({ where: { analysisId }, data: { state: 'waiting', verdict, content } });
  auditAttempt(change, 'attempt.kept', attempt, {
    kind: attempt.kind,
    state: 'waiting',
    verdict,
    findings: analysis.findings,
  });
  const shown = analysis.retake.length > 0 ? null : judge(spec, analysis.findings).verdict;
  if (shown !== 'review' && !isDefective(shown)) return;
  const arrival = { lot, address: { lotId: lot.id, serial: unit.serial }, known: unit };
  await raiseObstacle(onBehalfOf(change, attempt.by), arrival, attempt.id, lotIsFrozen(lot));
}

/** Takes a worker's last report. A second report on the same analysis changes nothing. */
export async function recordAnalysis(
  change: Change,
  report: Exclude<AnalysisReport, { status: 'running' }>,
): Promise<void> {
  const { tx } = change;
  const id = report.analysisId;
  const known = await tx.analysis.findUnique({ where: { id }, select: { unitId: true } });
  if (!known) return;
  const { unit, lot } = await lockUnit(tx, known.unitId);
  const { count } = await tx.analysis.updateMany({
    where: { id, status: UNFINISHED },
    data: { finishedAt: change.now, progress: 1 },
  });
  if (count === 0) return;

  const changeable = isChangeable(unit, lot);
  const open = { unit, lot, spec: (await specOfRevision(tx, lot.specRevisionId)).spec };
  if (report.status !== 'failed' && changeable) return takeAnalysis(change, open, id, report.analysis);
  const problem = report.status === 'failed' ? report.problem : TOO_LATE;
  await tx.analysis.update({ where: { id }, data: { status: 'failed', problem: toJson(problem) } });
  auditUnit(change, unit, 'unit.analysis-failed', { analysisId: id, problem: problem.message });
  if (report.status !== 'failed') await keepLateAnalysis(change, open, id, report.analysis);
  else await tx.attempt.updateMany({ where: { analysisId: id, verdict: null }, data: { verdict: 'retake' } });
  if (changeable) await judgeUnit(change, open);
}
