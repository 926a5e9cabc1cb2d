import type { Finding, Violation } from '@panelgate/contracts';
import type { ModuleSpec } from '../schema/module-spec.js';
import { type Breach, type Breaches, weightOf } from './breach.js';
import { profile } from './profiles.js';
import { doubtsOver, type Reading, readingsOf, rulesInForce, selectorsOf } from './readings.js';
import { breachesOf } from './rules.js';
import { type Member, Sorter } from './sorter.js';
import { subjectsOf } from './subjects.js';

/** What the findings break under one reading of the datasheet. */
export interface Outcome extends Breaches {
  reading: Reading;
}

export function outcomesOf(spec: ModuleSpec, findings: readonly Finding[]): Outcome[] {
  const subjects = subjectsOf(spec, findings);
  const kinds = new Set(subjects.map(({ kind }) => kind));
  const rules = rulesInForce(spec);
  const profiled = profile(subjects, spec.criteria);
  const relevant = new Set(rules.flatMap((rule) => doubtsOver(rule, kinds)));
  const tables = rules.filter((rule) => rule.type === 'size-bands');
  const judged = new Map<string, Breaches>();
  return readingsOf(spec.doubts, relevant).map((reading) => {
    const sorter = new Sorter(profiled, rules, reading);
    const each = rules.map((rule) => {
      // A rule is judged again only under a reading that touches it, or a table that sorts its findings.
      const own = new Set(selectorsOf(rule).flatMap((selector) => selector.kinds.filter((kind) => kinds.has(kind))));
      const doubts = [rule, ...tables].flatMap((touching) => doubtsOver(touching, own));
      const key = [rule.id, ...doubts.map((doubt) => reading.get(doubt))].join();
      const breaches = judged.get(key) ?? (own.size > 0 ? breachesOf(rule, sorter, spec) : { sure: [], possible: [] });
      judged.set(key, breaches);
      return breaches;
    });
    return { reading, sure: each.flatMap(({ sure }) => sure), possible: each.flatMap(({ possible }) => possible) };
  });
}

export function worstOf(breaches: readonly Breach[]): number {
  return Math.max(0, ...breaches.map(({ rule }) => weightOf(rule.class)));
}

export function sameLimit(a: Breach, b: Breach): boolean {
  return a.rule === b.rule && a.part === b.part;
}

export function indexesOf(members: readonly Member[]): number[] {
  return [...new Set(members.map(({ subject }) => subject.index))].sort((a, b) => a - b);
}

export function criterionOf({ rule }: Breach): Pick<Violation, 'criterion' | 'title' | 'section' | 'class'> {
  return { criterion: rule.id, title: rule.title, section: rule.section, class: rule.class };
}
