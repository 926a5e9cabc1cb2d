import { type MtbfBounds, mtbfBounds, reliabilityLowerBound } from './demonstration.js';
import { countUnits, groupObservations, type LifeObservation } from './life-data.js';

/** What holds however few units failed, as one-sided lower bounds. */
export interface Demonstrated {
  confidence: number;
  units: number;
  failures: number;
  unitHours: number;
  /** The share that survives `hours`, which every survivor reached. Null with no survivor. */
  reliability: { atLeast: number; hours: number } | null;
  /** Assumes a constant failure rate. Null where no unit is known to have run. */
  mtbf: MtbfBounds | null;
}

export function demonstrate(observations: readonly LifeObservation[], confidence: number): Demonstrated {
  const data = groupObservations(observations);
  const { units, failures } = countUnits(data);
  // A unit that was found failed is credited only with the time when it was last seen working.
  const unitHours = data.reduce((sum, { from, count }) => sum + from * count, 0);
  const hours = data.find(({ to }) => to === null)?.from;
  const lost = data.filter(({ from, to }) => to !== null && (from < (hours ?? 0) || to === hours));
  return {
    confidence,
    units,
    failures,
    unitHours,
    reliability: hours ? { atLeast: reliabilityLowerBound(units, countUnits(lost).units, confidence), hours } : null,
    mtbf: unitHours > 0 ? mtbfBounds({ unitHours, failures, confidence, sides: 1 }) : null,
  };
}
