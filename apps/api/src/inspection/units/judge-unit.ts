import { type DefectClass, defectClassSchema } from '@panelgate/contracts';
import { type Change, type Clearance, toJson, type Unit } from '../../platform/index.js';
import { refreshTally } from '../sampling/tally.js';
import { type Assessment, assessmentSchema, assessUnit, type UnitWithEvidence, WITH_EVIDENCE } from './assess-unit.js';
import { askAboutPast } from './concerns/serial-past.js';
import { auditUnit, type OpenUnit } from './open-unit.js';
import { isMilder, repointed, worstClass } from './rulings.js';

/** The net under every act: whatever took a defect away without a reason, the defect stays. */
function withDefectKept(now: Assessment, stored: Unit['judgement'], defect: DefectClass): Assessment {
  const before = assessmentSchema.parse(stored);
  const lost = before.violations.filter((violation) => violation.class === defect);
  const violations = [
    ...lost.map((violation) => repointed(violation, before.findingIds, now.findingIds)),
    ...now.violations,
  ];
  return { ...now, verdict: now.verdict && defect, violations, carried: true };
}

async function recordClearance(
  change: Change,
  unit: Unit,
  clearance: Pick<Clearance, 'before' | 'after' | 'reason'>,
): Promise<void> {
  const data = { ...clearance, by: change.actor.name };
  await change.tx.clearance.create({ data: { ...data, lotId: unit.lotId, unitId: unit.id, at: change.now } });
  auditUnit(change, unit, 'unit.cleared', data);
}

async function assess(change: Change, { unit: { id }, lot, spec }: OpenUnit): Promise<[UnitWithEvidence, Assessment]> {
  const unit = await change.tx.unit.findUniqueOrThrow({ where: { id }, include: WITH_EVIDENCE });
  const assessment = assessUnit(unit, spec);
  if (!(await askAboutPast(change, lot, unit, assessment.verdict))) return [unit, assessment];
  const asked = {
    ...unit,
    concerns: await change.tx.concern.findMany({ where: { unitId: id }, orderBy: { id: 'asc' } }),
  };
  return [asked, assessUnit(asked, spec)];
}

/**
 * Ends every change to a unit's evidence: judges it anew, and brings its lot's tally up to date. A defect goes, or
 * becomes milder, only where the person who acts gives a `reason`, and that is recorded as a clearance.
 */
export async function judgeUnit(change: Change, open: OpenUnit, reason?: string): Promise<Assessment> {
  const { tx } = change;
  const [unit, shown] = await assess(change, open);
  const { id } = unit;
  const [before, after] = [defectClassSchema.nullable().parse(unit.standingDefect), worstClass(shown.violations)];
  let assessment = shown;
  if (before && isMilder(after, before)) {
    if (reason) await recordClearance(change, unit, { before, after, reason });
    else assessment = withDefectKept(shown, unit.judgement, before);
  }
  const { verdict, violations, pending } = assessment;
  await tx.unit.update({
    where: { id },
    data: {
      verdict,
      standingDefect: worstClass(violations),
      judgement: toJson(assessment),
      pendingCount: pending.length,
    },
    select: { id: true },
  });

  if (before) await tx.unitViolation.deleteMany({ where: { unitId: id } });
  const data = violations.map(({ criterion, title, class: name }) => ({ unitId: id, criterion, title, class: name }));
  if (data.length > 0) await tx.unitViolation.createMany({ data, skipDuplicates: true });

  if (unit.purpose === 'sample') await refreshTally(tx, open.lot);
  if (verdict !== unit.verdict) {
    auditUnit(change, unit, 'unit.judged', {
      verdict,
      before: unit.verdict,
      because: violations.map(({ message }) => message),
    });
  }
  await change.emit('unit.judged', { lotId: unit.lotId, unitId: id });
  return assessment;
}
