import type { Deadline, SamplingTerms } from '@panelgate/spec-db';
import { addDays, addWorkingDays, type Day, type PlantSettings } from '../../platform/index.js';

export function deadlineAfter(day: Day, { days, workingDays }: Deadline): Day {
  return workingDays ? addWorkingDays(day, days) : addDays(day, days);
}

/** A lot is never due later than the day on which the right to reject it lapses. */
export function deadlinesOf(
  receivedOn: Day,
  terms: SamplingTerms,
  plant: PlantSettings,
): { dueOn: Day; claimBy: Day | null } {
  const claim = terms.inspectWithin ?? (plant.claimDays === null ? null : { days: plant.claimDays });
  const claimBy = claim && deadlineAfter(receivedOn, claim);
  const dueOn = addDays(receivedOn, plant.inspectionDays);
  return { dueOn: claimBy !== null && claimBy < dueOn ? claimBy : dueOn, claimBy };
}
