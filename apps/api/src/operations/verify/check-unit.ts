import type { Prisma } from '../../platform/index.js';
import { canonical, type Details, differences, type Entry, gathered, pick, sameItems } from './compare.js';

export const UNIT_EVIDENCE = {
  findings: true,
  measurements: true,
  checks: true,
  analyses: { select: { id: true, photos: true } },
} satisfies Prisma.UnitInclude;

type Unit = Prisma.UnitGetPayload<{ include: typeof UNIT_EVIDENCE; omit: { judgement: true } }>;

interface Replayed {
  /** Known only once a review has named it. */
  id?: unknown;
  data: unknown;
  analysisId: unknown;
  status: string;
}

const READING = ['quantity', 'class', 'value', 'min', 'max', 'outcome'];
const ANSWER = ['check', 'ok', 'value'];

function replayReview(findings: Replayed[], { action, findingId, before, after }: Details, unit: Unit): void {
  const { analysisId } = unit.findings.find(({ id }) => id === findingId) ?? {};
  const isIt = ({ id, status, data, ...origin }: Replayed): boolean =>
    !id && status === 'standing' && origin.analysisId === analysisId && canonical(data) === canonical(before);
  const reviewed = findings.find(({ id }) => id === findingId) ?? findings.find(isIt);
  if (!reviewed) return;
  reviewed.id = findingId;
  reviewed.status = action === 'dismiss' ? 'dismissed' : after ? 'replaced' : 'standing';
  if (after) findings.push({ data: after, analysisId, status: 'standing' });
}

/** The findings as the trail's entries, in their order, leave them. */
function replayFindings(entries: Entry[], unit: Unit): Replayed[] {
  const findings: Replayed[] = [];
  let newest: unknown;
  const add = (details: Details, analysisId: unknown): void => {
    for (const data of (details.findings ?? []) as unknown[]) findings.push({ data, analysisId, status: 'standing' });
  };
  for (const { action, details } of entries) {
    if (action === 'unit.photographed') newest = details.analysisId;
    if (action === 'unit.inspected') add(details, null);
    if (action === 'finding.reviewed') replayReview(findings, details, unit);
    if (action === 'unit.analysed' && details.analysisId === newest && canonical(details.retake) === '[]') {
      for (const old of findings) if (old.analysisId && old.status !== 'replaced') old.status = 'superseded';
      add(details, newest);
    }
  }
  return findings;
}

function findingsAgree(entries: Entry[], unit: Unit): boolean {
  const essence = (finding: object): Details => pick(finding, ['data', 'analysisId', 'status']);
  const kindsAgree = unit.findings.every(({ kind, data }) => kind === (data as Details | null)?.kind);
  return kindsAgree && sameItems(replayFindings(entries, unit).map(essence), unit.findings.map(essence));
}

/** A retake carries earlier photos over, so the rows may repeat what was uploaded once. */
function photosAgree(entries: Entry[], unit: Unit): boolean {
  const identity = (photo: object): string => canonical(pick(photo, ['name', 'hash', 'bytes']));
  const rows = unit.analyses.flatMap(({ photos }) => photos);
  const uploaded = new Set(gathered(entries, 'unit.photographed', 'photos').map(identity));
  const dropped = entries.flatMap(({ action, details }) =>
    action === 'unit.originals-dropped' ? Object.keys(details.previews as Details) : [],
  );
  return (
    sameItems([...uploaded], [...new Set(rows.map(identity))]) &&
    rows.every(({ hash, droppedAt }) => !droppedAt || dropped.includes(hash))
  );
}

/** "The rest is good" names no checks, so only the answers that say more than that are compared. */
function checksAgree(entries: Entry[], unit: Unit): boolean {
  const telling = (answers: object[]): Details[] =>
    answers.map((answer) => pick(answer, ANSWER)).filter(({ ok, value }) => ok !== true || typeof value === 'number');
  return sameItems(telling(gathered(entries, 'unit.inspected', 'checks')), telling(unit.checks));
}

/** What of a unit differs from its entries in the trail. */
export function checkUnit(unit: Unit, entries: Entry[]): string[] {
  const last = (action: string): Details | undefined => entries.findLast((entry) => entry.action === action)?.details;
  const added = last('unit.added');
  if (!added) return ['its existence'];
  const expected = {
    ...pick(added, ['purpose', 'position']),
    serial: (last('unit.renamed') ?? added).serial,
    verdict: last('unit.judged')?.verdict,
    analysisId: last('unit.photographed')?.analysisId,
  };
  const readings = (rows: object[]): Details[] => rows.map((row) => pick(row, READING));
  const parts = {
    findings: findingsAgree(entries, unit),
    photos: photosAgree(entries, unit),
    checks: checksAgree(entries, unit),
    measurements: sameItems(readings(gathered(entries, 'unit.measured', 'readings')), readings(unit.measurements)),
  };
  return [...differences(expected, unit), ...Object.entries(parts).flatMap(([name, agree]) => (agree ? [] : [name]))];
}
