import type { Sentence } from '@panelgate/contracts';
import { followsIso } from '../tables/single.js';
import {
  ACCEPTED_TO_LEAVE_TIGHTENED,
  acceptedRun,
  discontinuationRule,
  isRejected,
  type LotResult,
  REJECTED_TO_DISCONTINUE,
  type Spell,
  type SwitchingRules,
  TIGHTENED_LOTS_TO_DISCONTINUE,
  TIGHTENING_WINDOW,
} from './history.js';
import { qualifyReduced } from './qualify-reduced.js';
import { say } from './sentences.js';

/** For how many more lots a single rejection would bring tightened inspection. */
export function lotsAtRisk({ state, lots }: Spell): number {
  if (state !== 'normal' || !lots.some(isRejected)) return 0;
  return Math.max(0, TIGHTENING_WINDOW - 1 - acceptedRun(lots).length);
}

function whatTightens(count: number): Sentence {
  if (count === 0) return say('two-rejections-tighten');
  return count === 1 ? say('next-rejection-tightens') : say('one-rejection-tightens', { count });
}

function outlookOnNormal(spell: Spell, rules: SwitchingRules): Sentence[] {
  const { qualifies, sentence } = qualifyReduced(spell.lots, rules.standard);
  return [whatTightens(lotsAtRisk(spell)), qualifies ? say('reduced-awaits-approval') : sentence];
}

function outlookOnTightened(lots: LotResult[], rules: SwitchingRules): Sentence[] {
  return [
    say('normal-needs-lots', { count: acceptedRun(lots).length, needed: ACCEPTED_TO_LEAVE_TIGHTENED }),
    discontinuationRule(rules) === 'five-rejected'
      ? say('discontinues-at-rejections', { count: lots.filter(isRejected).length, needed: REJECTED_TO_DISCONTINUE })
      : say('discontinues-at-duration', { count: lots.length, needed: TIGHTENED_LOTS_TO_DISCONTINUE }),
  ];
}

/** What would end the current spell. */
export function outlookOf(spell: Spell, rules: SwitchingRules): Sentence[] {
  switch (spell.state) {
    case 'normal':
      return outlookOnNormal(spell, rules);
    case 'tightened':
      return outlookOnTightened(spell.lots, rules);
    case 'reduced':
      return [say(followsIso(rules.standard) ? 'reduced-ends-no-gap' : 'reduced-ends')];
    case 'discontinued':
      return [say('resume-needs-action')];
  }
}
