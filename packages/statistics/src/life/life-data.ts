import type { MessageParams, Sentence, MessageCode } from '@panelgate/contracts';

/** `count` units that failed between two times, at one time (`from = to`), or still ran at `from` (`to` null). */
export interface LifeObservation {
  from: number;
  to: number | null;
  count: number;
}

export interface Interval {
  lower: number;
  upper: number;
}

/** What an analysis gives in place of a number that the data cannot carry. */
export interface TooLittleData {
  tooLittleData: Sentence;
}

export function tooLittleData(code: MessageCode, message: string, params: MessageParams = {}): TooLittleData {
  return { tooLittleData: { code, message, params } };
}

export function countUnits(data: readonly LifeObservation[]): { units: number; failures: number } {
  const sum = (some: readonly LifeObservation[]): number => some.reduce((total, { count }) => total + count, 0);
  return { units: sum(data), failures: sum(data.filter(({ to }) => to !== null)) };
}

/** Equal rows as one, without those that say nothing: no units, or units that have not run yet. */
export function groupObservations(data: readonly LifeObservation[]): LifeObservation[] {
  const groups = new Map<string, LifeObservation>();
  for (const { from, to, count } of data) {
    if (!(from >= 0 && count >= 0) || (to !== null && !(to >= from && to > 0))) {
      throw new RangeError(`Not a life observation: ${count} from ${from} to ${to}.`);
    }
    if (count === 0 || (to === null && from === 0)) continue;
    const key = `${from} ${to}`;
    groups.set(key, { from, to, count: count + (groups.get(key)?.count ?? 0) });
  }
  return [...groups.values()].sort((a, b) => a.from - b.from || (a.to ?? Infinity) - (b.to ?? Infinity));
}
