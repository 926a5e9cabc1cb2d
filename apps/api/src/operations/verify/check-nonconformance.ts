import type { Nonconformance } from '../../platform/index.js';
import { differences, type Entry, pick } from './compare.js';

const OPENING = ['number', 'source', 'sourceId', 'description', 'quantity'];

/** What of a nonconformance differs from its lot's entries in the trail. */
export function checkNonconformance(report: Nonconformance, entries: Entry[]): string[] {
  const own = (action: string): Entry | undefined =>
    entries.find((entry) => entry.action === action && entry.subjectId === report.id);
  const opened = own('nonconformance.opened');
  if (!opened) return ['its existence'];
  const disposed = own('nonconformance.disposed') ?? (opened.details.disposition ? opened : undefined);
  const withdrawn =
    own('nonconformance.withdrawn') ??
    entries.find(({ action, details }) => action === 'lot.reopened' && details.decisionId === report.sourceId);
  const expected = {
    ...pick(opened.details, OPENING),
    openedAt: opened.at,
    parts: entries.flatMap(({ subjectId, details }) => (subjectId === report.id ? (details.part ?? []) : [])),
    disposition: disposed?.details.largest ?? disposed?.details.disposition,
    disposedAt: disposed?.at,
    withdrawnAt: withdrawn?.at,
  };
  return differences(expected, report);
}
