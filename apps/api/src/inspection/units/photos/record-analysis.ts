import type { AnalysisReport } from '@panelgate/backbone';
import type { Analysis } from '@panelgate/contracts';
import { specOfRevision } from '../../../catalog/index.js';
import { type AnalysisStatus, announce, type Change, toJson, type Tx } from '../../../platform/index.js';
import { addFindings } from '../findings/add-findings.js';
import { judgeUnit } from '../judge-unit.js';
import { auditUnit, isChangeable, lockUnit, type OpenUnit } from '../open-unit.js';

export const UNFINISHED: { in: AnalysisStatus[] } = { in: ['queued', 'running'] };

const TOO_LATE = {
  code: 'signed-before-analysis',
  message: 'The lot was signed before these photos were analysed. Reopen it to analyse them.',
  params: {},
};

export async function recordProgress(tx: Tx, id: string, progress: number): Promise<void> {
  const where = { id, status: UNFINISHED, progress: { lte: progress } };
  const { count } = await tx.analysis.updateMany({ where, data: { status: 'running', progress } });
  if (count > 0) await announce(tx, { subject: 'analysis', id, quiet: true });
}

/** Earlier photos' findings go only once new photos have really been read, so a bad retake hides no defect. */
async function adoptFindings(
  change: Change,
  open: OpenUnit,
  analysisId: string,
  { findings, retake }: Analysis,
): Promise<void> {
  if (retake.length > 0) return;
  const earlier = {
    unitId: open.unit.id,
    analysisId: { not: null },
    status: { in: ['standing' as const, 'dismissed' as const] },
  };
  await change.tx.finding.updateMany({ where: earlier, data: { status: 'superseded' } });
  await addFindings(change, open, findings, { analysisId, createdBy: null });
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
  if (report.status === 'failed' || !changeable) {
    const problem = report.status === 'failed' ? report.problem : TOO_LATE;
    await tx.analysis.update({ where: { id }, data: { status: 'failed', problem: toJson(problem) } });
    auditUnit(change, unit, 'unit.analysis-failed', { analysisId: id, problem: problem.message });
  } else {
    const { findings, ...result } = report.analysis;
    await tx.analysis.update({ where: { id }, data: { status: 'done', result: toJson(result) } });
    for (const { name, pattern } of result.photos)
      await tx.photo.updateMany({ where: { analysisId: id, name }, data: { pattern } });
    if (unit.analysisId === id) await adoptFindings(change, open, id, report.analysis);
    auditUnit(change, unit, 'unit.analysed', {
      analysisId: id,
      engine: result.engine.version,
      findings,
      retake: result.retake,
    });
  }
  if (changeable) await judgeUnit(change, open);
}
