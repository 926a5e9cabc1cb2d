import { DEFECT_CLASSES, type DefectClass, type MessageParams } from '@panelgate/contracts';
import type { Rule } from '../schema/criteria.js';
import type { JudgementCode } from './sentences.js';
import type { Member } from './sorter.js';

/** A rule that is broken. */
export interface Breach {
  rule: Rule;
  /** Tells apart the limits of a rule that has several. */
  part?: string;
  code: JudgementCode;
  params: MessageParams;
  limit: number;
  measured: number;
  members: readonly Member[];
}

/** What is broken whatever a person answers, and what is broken if every answer goes against the unit. */
export interface Breaches {
  sure: Breach[];
  possible: Breach[];
}

/** 0 for a pass, then rising from minor to critical. */
export function weightOf(defectClass: DefectClass): number {
  return DEFECT_CLASSES.length - DEFECT_CLASSES.indexOf(defectClass);
}

export function isSure(member: Member): boolean {
  return member.asks.length === 0;
}

/** A sub-pixel that is listed twice is one fault. */
export function distinct(members: readonly Member[]): Member[] {
  const seen = new Set<number>();
  return members.filter(({ subject: { dot } }) => !dot || (!seen.has(dot.cell) && Boolean(seen.add(dot.cell))));
}

export function bothWays(members: readonly Member[], test: (members: Member[]) => Breach[]): Breaches {
  const sureMembers = members.filter(isSure);
  const sure = test(distinct(sureMembers));
  if (sureMembers.length === members.length) return { sure, possible: sure };
  return { sure, possible: test(distinct(members)) };
}

/** The breach, if any, of a limit on a number of things. */
export function overLimit(
  breach: Pick<Breach, 'rule' | 'part' | 'code' | 'limit' | 'members'> & { params?: MessageParams },
  count: number = breach.members.length,
): Breach[] {
  if (count <= breach.limit) return [];
  return [{ ...breach, measured: count, params: { count, limit: breach.limit, ...breach.params } }];
}
