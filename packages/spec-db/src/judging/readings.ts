import type { JudgedKind, Rule, Selector, Under } from '../schema/criteria.js';
import type { Doubt } from '../schema/inspection.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { ticks, within } from './exact.js';

/** One way to read the whole datasheet: a reading's id for each doubt's. */
export type Reading = ReadonlyMap<string, string>;

export function holdsUnder(under: Under | undefined, reading: Reading): boolean {
  return !under || reading.get(under.doubt) === under.reading;
}

/** The rules that hold for a panel of this size. */
export function rulesInForce({ criteria, geometry }: ModuleSpec): Rule[] {
  return criteria.rules.filter((rule) => within(ticks(geometry.diagonalInches), rule.panelInches ?? {}));
}

export function selectorsOf(rule: Rule): Selector[] {
  return rule.type === 'spacing' ? [...rule.of, ...(rule.to ?? [])] : rule.of;
}

/** The ids of the doubts whose reading could change what a rule says of findings of these kinds. */
export function doubtsOver(rule: Rule, kinds: ReadonlySet<JudgedKind>): string[] {
  const selectors = selectorsOf(rule).filter((selector) => selector.kinds.some((kind) => kinds.has(kind)));
  const ids = selectors.map((selector) => selector.under?.doubt);
  if (rule.type === 'size-bands' && selectors.length > 0) {
    ids.push(rule.overlapDoubt, ...rule.bands.map((band) => band.under?.doubt));
  }
  return ids.filter((id) => id !== undefined);
}

/** Every combination of the open readings among `relevant`. */
export function readingsOf(doubts: readonly Doubt[], relevant: ReadonlySet<string>): Reading[] {
  let combinations: [string, string][][] = [[]];
  for (const { id, readings = [], settled } of doubts) {
    if (!relevant.has(id) || readings.length === 0) continue;
    const choices = settled ? [settled] : readings.map((reading) => reading.id);
    combinations = combinations.flatMap((made) => choices.map((choice): [string, string][] => [...made, [id, choice]]));
  }
  return combinations.map((entries) => new Map(entries));
}
