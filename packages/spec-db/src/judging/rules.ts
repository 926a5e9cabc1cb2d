import type { Rule, RuleOf } from '../schema/criteria.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { bothWays, type Breach, type Breaches, distinct, isSure, overLimit } from './breach.js';
import { densityBreaches } from './density-rule.js';
import { adjacentBreaches, clusterBreaches, isoBreaches } from './dot-rules.js';
import { shownMm, ticks } from './exact.js';
import type { JudgementCode } from './sentences.js';
import { sizeBreaches } from './size-rules.js';
import type { Member, Sorter } from './sorter.js';
import { spacingBreaches } from './spacing-rule.js';

const COUNT_CODES: Record<string, JudgementCode> = {
  'bright-dot': 'too-many-bright-dots',
  'dark-dot': 'too-many-dark-dots',
  'bright-dot,dark-dot': 'too-many-dots',
  'line-defect': 'too-many-lines',
  mura: 'too-much-mura',
  'no-display': 'no-display',
};

function countBreaches(rule: RuleOf<'count'>, members: Member[]): Breach[] {
  const kinds = [...new Set(rule.of.flatMap((selector) => selector.kinds))].sort().join();
  return overLimit({ rule, code: COUNT_CODES[kinds] ?? 'too-many-defects', limit: rule.max, members });
}

function summedBreaches(rule: RuleOf<'summed-length'>, members: Member[]): Breaches {
  const test = (some: Member[], slackSign: number): Breach[] => {
    const lengths = some.map(({ subject }) => Math.max(0, (subject.size?.length ?? 0) + slackSign * subject.slack));
    const sum = lengths.reduce((total, length) => total + length, 0);
    if (sum <= ticks(rule.maxMm)) return [];
    const [length, limit] = [shownMm(sum, Math.ceil), rule.maxMm];
    return [{ rule, code: 'too-long-together', params: { length, limit }, limit, measured: length, members: some }];
  };
  const measurable = members.map(({ subject, asks }): Member => ({
    subject,
    asks: subject.slack > 0 ? [...asks, 'measure'] : asks,
  }));
  return { sure: test(distinct(members.filter(isSure)), -1), possible: test(distinct(measurable), 1) };
}

export function breachesOf(rule: Rule, sorter: Sorter, spec: ModuleSpec): Breaches {
  const diagonals = spec.criteria.diagonalsAreAdjacent ?? false;
  switch (rule.type) {
    case 'count':
      return bothWays(sorter.members(rule.of), (members) => countBreaches(rule, members));
    case 'size-bands':
      return sizeBreaches(rule, sorter);
    case 'adjacent':
      return bothWays(sorter.members(rule.of), (members) => adjacentBreaches(rule, members, diagonals));
    case 'spacing':
      return spacingBreaches(rule, sorter, diagonals);
    case 'density':
      return bothWays(sorter.members(rule.of, rule.countsIgnored), (members) => densityBreaches(rule, members));
    case 'cluster':
      return bothWays(sorter.members(rule.of), (members) => clusterBreaches(rule, members));
    case 'summed-length':
      return summedBreaches(rule, sorter.members(rule.of));
    case 'iso-9241-307':
      return bothWays(sorter.members(rule.of), (members) => isoBreaches(rule, members, spec.geometry));
  }
}
