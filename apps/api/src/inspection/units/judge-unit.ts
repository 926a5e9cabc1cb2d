import { type Change, toJson } from '../../platform/index.js';
import { refreshTally } from '../sampling/tally.js';
import { type Assessment, assessUnit, WITH_EVIDENCE } from './assess-unit.js';
import { auditUnit, type OpenUnit } from './open-unit.js';

/** Ends every change to a unit's evidence: judges it anew, and brings its lot's tally up to date. */
export async function judgeUnit(change: Change, { unit: { id }, lot, spec }: OpenUnit): Promise<Assessment> {
  const { tx } = change;
  const unit = await tx.unit.findUniqueOrThrow({ where: { id }, include: WITH_EVIDENCE });
  const assessment = assessUnit(unit, spec);
  const { verdict, violations, pending } = assessment;
  await tx.unit.update({
    where: { id },
    data: { verdict, judgement: toJson(assessment), pendingCount: pending.length },
  });

  await tx.unitViolation.deleteMany({ where: { unitId: id } });
  const data = violations.map(({ criterion, title, class: name }) => ({ unitId: id, criterion, title, class: name }));
  if (verdict !== null && data.length > 0) await tx.unitViolation.createMany({ data, skipDuplicates: true });

  if (unit.purpose === 'sample') await refreshTally(tx, lot);
  if (verdict !== unit.verdict) {
    auditUnit(change, unit, 'unit.judged', {
      verdict,
      before: unit.verdict,
      because: violations.map(({ message }) => message),
    });
  }
  await change.emit('unit.judged', { lotId: lot.id, unitId: id });
  return assessment;
}
