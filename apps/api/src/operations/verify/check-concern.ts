import type { Attempt, Concern } from '../../platform/index.js';
import { type Details, differences, type Entry, pick } from './compare.js';

/** What of a concern differs from its lot's entries in the trail. */
export function checkConcern(concern: Concern, entries: Entry[]): string[] {
  const own = entries.filter(({ subjectId }) => subjectId === concern.id);
  const raised = own.find(({ action }) => action === 'concern.raised')?.details;
  if (!raised) return ['its existence'];
  const answered = own.findLast(({ action }) => action === 'concern.answered')?.details;
  const expected = {
    ...pick(raised, ['kind', 'params', 'unitId', 'attemptId']),
    ...pick(answered ?? {}, ['answer', 'reason', 'answeredBy']),
    upheld: (answered ?? raised).upheld ?? false,
  };
  return differences(expected, concern);
}

/** An attempt that is on no unit has only these entries to vouch for it. One that has joined is checked with its unit. */
export function checkKeptAttempt(attempt: Attempt, entries: Entry[]): string[] {
  const own = entries.filter(({ subjectId }) => subjectId === attempt.id);
  const kept = own.findLast(({ action }) => action === 'attempt.kept')?.details;
  if (!kept) return ['its existence'];
  const { inspection, readings } = attempt.content as Details;
  const state = own.at(-1)?.action === 'attempt.discarded' ? 'discarded' : kept.state;
  const expected = {
    ...pick(kept, ['serial', 'kind', 'verdict', 'inspection']),
    state,
    ...(kept.readings ? { readings: kept.readings } : {}),
  };
  return differences(expected, { ...attempt, inspection, readings });
}
