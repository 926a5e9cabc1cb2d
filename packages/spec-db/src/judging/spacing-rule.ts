import type { RuleOf } from '../schema/criteria.js';
import { type Breach, type Breaches, isSure } from './breach.js';
import { runsOf } from './dot-rules.js';
import { compareDistance, distance, lowerBound, shownMm, ticks } from './exact.js';
import type { Member, Sorter } from './sorter.js';
import type { Subject } from './subjects.js';

type Spacing = RuleOf<'spacing'>;

/** Gives equal values for the parts of one defect, which keep no distance from each other. */
type Identity = (subject: Subject) => number;

function identityAmong(joined: Member[], diagonals: boolean): Identity {
  const firstCells = new Map<number | undefined, number | undefined>();
  for (const run of runsOf(joined, diagonals)) {
    for (const { subject } of run) firstCells.set(subject.dot?.cell, run[0]?.subject.dot?.cell);
  }
  return ({ dot, index }) => (dot ? (firstCells.get(dot.cell) ?? dot.cell) : -1 - index);
}

/** Where each stretch of equal values starts and ends, so that a search can step over a large defect at once. */
function stretchesOf(values: number[]): { firsts: number[]; lasts: number[] } {
  const firsts = values.map((_, at) => at);
  const lasts = [...firsts];
  for (let at = 1; at < values.length; at++) if (values[at] === values[at - 1]) firsts[at] = firsts[at - 1] as number;
  for (let at = values.length - 2; at >= 0; at--)
    if (values[at] === values[at + 1]) lasts[at] = lasts[at + 1] as number;
  return { firsts, lasts };
}

/**
 * Those of `from` that are too near one of `to`, and the least such distance. Both lists are in sweep order, so each
 * search goes outward from its own place and stops when nothing further could matter.
 */
function tooNear(
  rule: Spacing,
  from: Member[],
  to: Member[],
  identity: Identity,
): { members: Member[]; least: number } {
  const limit = ticks(rule.distanceMm);
  const sweeps = to.map(({ subject }) => subject.sweep);
  const identities = to.map(({ subject }) => identity(subject));
  const { firsts, lasts } = stretchesOf(identities);
  let least = Infinity;
  const members = from.filter(({ subject }) => {
    const own = identity(subject);
    const start = lowerBound(sweeps, subject.sweep);
    let found = false;
    for (const step of [1, -1]) {
      for (let at = step > 0 ? start : start - 1; at >= 0 && at < to.length; at += step) {
        if (Math.abs((sweeps[at] as number) - subject.sweep) >= (found ? least : limit + 1)) break;
        if (identities[at] === own) {
          at = (step > 0 ? lasts : firsts)[at] as number;
          continue;
        }
        const other = (to[at] as Member).subject;
        const excess = compareDistance(subject, other, limit);
        if (excess > 0 || (excess === 0 && !rule.mustExceed)) continue;
        found = true;
        least = Math.min(least, excess === 0 ? limit : distance(subject, other));
      }
    }
    return found;
  });
  return { members, least };
}

function breachesAmong(rule: Spacing, from: Member[], to: Member[], identity: Identity): Breach[] {
  const { members, least } = tooNear(rule, from, to, identity);
  if (members.length === 0) return [];
  const others = rule.to ? tooNear(rule, to, from, identity).members : [];
  const [measured, limit] = [shownMm(least, Math.floor), rule.distanceMm];
  const code = rule.mustExceed ? 'not-beyond' : 'too-near';
  return [{ rule, code, params: { distance: measured, limit }, limit, measured, members: [...members, ...others] }];
}

export function spacingBreaches(rule: Spacing, sorter: Sorter, diagonals: boolean): Breaches {
  const from = sorter.members(rule.of);
  const to = rule.to ? sorter.members(rule.to) : from;
  const all = rule.to ? [...from, ...to] : from;
  const joining = (dots: Member[]): Identity => identityAmong(rule.exceptAdjacent ? dots : [], diagonals);
  // A doubtful dot may join two sure ones into one defect: that is assumed for the unit, and then against it.
  const sure = breachesAmong(rule, from.filter(isSure), to.filter(isSure), joining(all));
  return { sure, possible: all.every(isSure) ? sure : breachesAmong(rule, from, to, joining(all.filter(isSure))) };
}
