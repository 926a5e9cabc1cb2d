import { type DefectClass, type Finding, findingSchema } from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import type { Change, Finding as FindingRow, Tx, Unit } from '../../../platform/index.js';
import { assessmentSchema } from '../assess-unit.js';
import { addFindings } from '../findings/add-findings.js';
import { BY_CAMERA, identityOf, pairFindings } from '../findings/resemblance.js';
import type { OpenUnit } from '../open-unit.js';
import { isMilder, unitRulingSchema, worstClass } from '../rulings.js';
/** What an analysis did to the findings of earlier ones, as the audit trail keeps it. */
export interface Adoption {
  superseded: Pick<FindingRow, 'data' | 'analysisId'>[];
  added: Finding[];
}

/** An earlier analysis's finding, as it stands or was dismissed. */
interface Earlier {
  row: FindingRow;
  /** As it is now, and as it was before each correction. */
  forms: Finding[];
  /** A person has spoken of it, in a review or a ruling. */
  isSpokenFor: boolean;
  isDefect: boolean;
}

async function earlierFindings(tx: Tx, unit: Unit): Promise<{ earlier: Earlier[]; byPeople: Finding[] }> {
  const rows = await tx.finding.findMany({
    where: { unitId: unit.id, status: { not: 'superseded' } },
    include: { reviews: { select: { id: true }, take: 1 } },
    orderBy: { id: 'asc' },
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  const formsOf = (row: FindingRow | undefined): Finding[] =>
    row ? [findingSchema.parse(row.data), ...formsOf(byId.get(row.replacesId ?? ''))] : [];
  const { violations, findingIds, ruling } = assessmentSchema.parse(unit.judgement);
  const defects = new Set(violations.flatMap(({ findings }) => findings.map((place) => findingIds[place])));
  const ruledOn = new Set(ruling ? unitRulingSchema.parse(unit.ruling).findingIds : []);
  const earlier = rows
    .filter(({ analysisId, status }) => analysisId && status !== 'replaced')
    .map((row) => ({
      row,
      forms: formsOf(row),
      isSpokenFor: row.reviews.length > 0 || row.replacesId !== null || ruledOn.has(row.id),
      isDefect: defects.has(row.id),
    }));
  const byPeople = rows.filter(({ analysisId, status }) => !analysisId && status === 'standing');
  return { earlier, byPeople: byPeople.map(({ data }) => findingSchema.parse(data)) };
}

function standingOf(earlier: Earlier[]): Finding[] {
  return earlier.flatMap(({ row, forms }) => (row.status === 'standing' ? forms.slice(0, 1) : []));
}

/** The findings that make an analysis defective by itself. */
function defectsAmong(findings: Finding[], spec: ModuleSpec): Finding[] {
  const places = new Set(judge(spec, findings).violations.flatMap((violation) => violation.findings));
  return findings.filter((_, place) => places.has(place));
}

/**
 * Lets an analysis add to what is known. What a person said of a finding follows it, so the camera's new sighting of
 * that one is left out. A defect that is not seen again stands, and one that is seen again is measured anew unless
 * that would make the unit better. Everything else gives way to the newest photos.
 */
export async function adoptFindings(
  change: Change,
  open: OpenUnit,
  analysisId: string,
  all: Finding[],
): Promise<Adoption> {
  const { tx } = change;
  const { unit, spec } = open;
  const { earlier, byPeople } = await earlierFindings(tx, unit);
  const recorded = new Set(byPeople.map(identityOf));
  // Photos that newer ones overtook in the queue replace nothing, but their defects are not lost.
  const isNewest = unit.analysisId === analysisId;
  const seen = (isNewest ? all : defectsAmong(all, spec)).filter((finding) => !recorded.has(identityOf(finding)));
  const pairs = pairFindings(
    earlier.map(({ forms }) => forms),
    seen,
    spec.geometry,
    BY_CAMERA,
  );
  const seenAgain = new Set(pairs.map((place) => earlier[place ?? -1]));
  const besides = (kept: Earlier[]): Finding[] => {
    const keeping = new Set<Earlier | undefined>(kept);
    return seen.filter((_, index) => !keeping.has(earlier[pairs[index] ?? -1]));
  };
  if (!isNewest) {
    const added = besides(earlier.filter(({ isSpokenFor, isDefect }) => isSpokenFor || isDefect));
    const newest = await tx.analysis.findUnique({
      where: { id: unit.analysisId ?? analysisId },
      select: { status: true },
    });
    const milder = earlier.filter((each) => seenAgain.has(each) && !each.isSpokenFor && !each.isDefect);
    return replace(change, open, milder, added, { analysisId, missed: newest?.status === 'done' });
  }

  const classOf = (findings: Finding[]): DefectClass | null =>
    worstClass(judge(spec, [...byPeople, ...findings]).violations);
  const lean = earlier.filter((each) => each.isSpokenFor || (each.isDefect && !seenAgain.has(each)));
  const improves =
    earlier.some(({ isDefect }) => isDefect) &&
    isMilder(classOf([...standingOf(lean), ...besides(lean)]), classOf(standingOf(earlier)));
  const kept = improves ? earlier.filter(({ isSpokenFor, isDefect }) => isSpokenFor || isDefect) : lean;
  for (const missed of [true, false]) {
    // A defect that now measures within its limit is as much in doubt as one that is gone.
    const changed = kept.filter(
      (each) => (!seenAgain.has(each) || !each.isSpokenFor) === missed && each.row.missed !== missed,
    );
    if (changed.length > 0)
      await tx.finding.updateMany({ where: { id: { in: changed.map(({ row }) => row.id) } }, data: { missed } });
  }
  const keeping = new Set(kept);
  return replace(
    change,
    open,
    earlier.filter((each) => !keeping.has(each)),
    besides(kept),
    { analysisId, missed: false },
  );
}

async function replace(
  change: Change,
  open: OpenUnit,
  gone: Earlier[],
  added: Finding[],
  source: { analysisId: string; missed: boolean },
): Promise<Adoption> {
  const where = { id: { in: gone.map(({ row }) => row.id) } };
  if (gone.length > 0) await change.tx.finding.updateMany({ where, data: { status: 'superseded' } });
  await addFindings(change, open, added, { ...source, createdBy: null });
  return { superseded: gone.map(({ row: { data, analysisId } }) => ({ data, analysisId })), added };
}
