import { isDefective, type Verdict } from '@panelgate/contracts';
import type { Prisma } from '../../platform/index.js';
import { canonical, type Details, differences, type Entry, gathered, pick, sameItems } from './compare.js';

export const UNIT_EVIDENCE = {
  findings: true,
  measurements: true,
  checks: true,
  clearances: true,
  attempts: { select: { id: true } },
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

const READING = ['quantity', 'class', 'value', 'min', 'max', 'outcome', 'superseded'];
const ANSWER = ['check', 'ok', 'value', 'superseded'];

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

function supersede(findings: Replayed[], gone: Details[]): void {
  const identity = (finding: object): string => canonical(pick(finding, ['data', 'analysisId']));
  // What a person has reviewed never gives way.
  const unreviewed = new Map<string, Replayed[]>();
  for (const finding of findings.filter(({ id, status }) => !id && status === 'standing'))
    unreviewed.set(identity(finding), [...(unreviewed.get(identity(finding)) ?? []), finding]);
  for (const each of gone) Object.assign(unreviewed.get(identity(each))?.shift() ?? {}, { status: 'superseded' });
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
    // Since 0.2.0 this action is written only where there is nothing to supersede.
    if (action === 'unit.analysed' && details.analysisId === newest && canonical(details.retake) === '[]') {
      for (const old of findings) if (old.analysisId && old.status !== 'replaced') old.status = 'superseded';
      add(details, newest);
    }
    if (action === 'unit.analysis-added') {
      supersede(findings, details.superseded as Details[]);
      add({ findings: details.added }, details.analysisId);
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
  const given = gathered(entries, 'unit.inspected', 'checks');
  const replayed = given.map((answer) => ({
    ...answer,
    superseded: given.findLast(({ check }) => check === answer.check) !== answer,
  }));
  const telling = (answers: object[]): Details[] =>
    answers.map((answer) => pick(answer, ANSWER)).filter(({ ok, value }) => ok !== true || typeof value === 'number');
  return sameItems(telling(replayed), telling(unit.checks));
}

function measurementsAgree(entries: Entry[], unit: Unit): boolean {
  const replayed: Details[] = [];
  for (const { action, details } of entries) {
    if (action === 'unit.measured') {
      const readings = details.readings as Details[];
      const stands = ({ quantity, outcome }: Details): boolean =>
        !readings.some((reading) => reading.quantity === quantity) ||
        (outcome === 'fail' && ((details.failedBefore ?? []) as unknown[]).includes(quantity));
      for (const earlier of replayed) earlier.superseded ||= !stands(earlier);
      replayed.push(...readings.map((reading) => ({ ...reading, superseded: false })));
    }
    for (const quantity of action === 'unit.readings-cleared' ? (details.quantities as unknown[]) : [])
      for (const earlier of replayed.filter((reading) => reading.quantity === quantity).slice(0, -1))
        earlier.superseded = true;
  }
  const essence = (rows: object[]): Details[] => rows.map((row) => pick(row, READING));
  return sameItems(essence(replayed), essence(unit.measurements));
}

function attemptsAgree(entries: Entry[], { attempts }: Unit): boolean {
  const told = entries.flatMap(({ details }) => details.attemptId ?? []);
  return told.every((attemptId) => attempts.some(({ id }) => id === attemptId));
}

function clearancesAgree(entries: Entry[], { clearances }: Unit): boolean {
  const essence = (rows: object[]): Details[] => rows.map((row) => pick(row, ['before', 'after', 'reason', 'by']));
  const told = entries.flatMap(({ action, details }) => (action === 'unit.cleared' ? [details] : []));
  return sameItems(essence(told), essence(clearances));
}

/** What of a unit differs from its entries in the trail. `movedTo` is its place, if it has been given another. */
export function checkUnit(unit: Unit, entries: Entry[], movedTo: unknown): string[] {
  const last = (action: string): Details | undefined => entries.findLast((entry) => entry.action === action)?.details;
  const added = last('unit.added');
  if (!added) return ['its existence'];
  const verdict = last('unit.judged')?.verdict as Verdict | null;
  const expected = {
    purpose: entries.findLast(({ details }) => details.purpose)?.details.purpose,
    lotId: entries.findLast(({ action }) => action === 'unit.added' || action === 'unit.moved')?.lotId,
    position: movedTo === undefined ? added.position : movedTo,
    serial: (last('unit.renamed') ?? added).serial,
    verdict,
    ...(isDefective(verdict) && { standingDefect: verdict }),
    analysisId: last('unit.photographed')?.analysisId,
  };
  const parts = {
    findings: findingsAgree(entries, unit),
    photos: photosAgree(entries, unit),
    checks: checksAgree(entries, unit),
    measurements: measurementsAgree(entries, unit),
    attempts: attemptsAgree(entries, unit),
    clearances: clearancesAgree(entries, unit),
  };
  return [...differences(expected, unit), ...Object.entries(parts).flatMap(([name, agree]) => (agree ? [] : [name]))];
}
