import type { DefectClass, RigReading, RunOutcome } from '@panelgate/contracts';
import type { Spread } from '@panelgate/spec-db';

export interface Limit extends Spread {
  quantity: string;
  rail?: string;
  unit: string;
  class: DefectClass;
  section: string;
  forReference?: boolean | undefined;
}

/** Judged on the value as it is recorded. With no value, a limit is never met. */
export function readingOf({ forReference, ...limit }: Limit, value: number | undefined): RigReading {
  const { min, max } = limit;
  const known = value !== undefined && Number.isFinite(value) ? value : null;
  if (forReference || (min === undefined && max === undefined)) return { ...limit, value: known, result: 'recorded' };
  if (known === null) return { ...limit, value: null, result: 'unmeasured' };
  return {
    ...limit,
    value: known,
    result: known >= (min ?? -Infinity) && known <= (max ?? Infinity) ? 'pass' : 'fail',
  };
}

export function outcomeOfReadings(readings: readonly RigReading[]): RunOutcome {
  if (readings.some(({ result }) => result === 'fail')) return 'fail';
  return readings.some(({ result }) => result === 'unmeasured') ? 'review' : 'pass';
}
