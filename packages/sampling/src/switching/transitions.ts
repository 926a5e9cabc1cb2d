import type { InspectionState, Sentence, Standard, SwitchingAction } from '@panelgate/contracts';
import {
  ACCEPTED_TO_LEAVE_TIGHTENED,
  acceptedRun,
  discontinuationRule,
  isRejected,
  type LotResult,
  REJECTED_TO_DISCONTINUE,
  type Spell,
  TIGHTENED_LOTS_TO_DISCONTINUE,
  TIGHTENING_WINDOW,
} from './history.js';
import { qualifyReduced } from './qualify-reduced.js';
import { say } from './sentences.js';

export const LEFT_OUT_REASONS = [
  'resubmitted',
  'no-switching-plan',
  'overruled',
  'undecided',
  'other-severity',
  'discontinued',
] as const;
export type LeftOut = (typeof LEFT_OUT_REASONS)[number];

export function begin(state: InspectionState, reason: Sentence): Spell {
  return { state, reason, lots: [] };
}

/**
 * Why a lot takes no part in switching, if it does not. A lot keeps the plan it was received with, so the state may have
 * moved before it is signed: its rejection still counts, but its acceptance says nothing of the severity now in force.
 */
export function whyLeftOut(spell: Spell, lot: LotResult): LeftOut | null {
  if (lot.resubmitted) return 'resubmitted';
  if (lot.plan.planLetter === null) return 'no-switching-plan';
  if (lot.overruled) return 'overruled';
  if (lot.outcome === 'continue') return 'undecided';
  if (spell.state === 'discontinued') return 'discontinued';
  return isRejected(lot) || lot.plan.severity === spell.state ? null : 'other-severity';
}

function leaveNormal(lots: LotResult[]): Spell | null {
  const window = lots.slice(-TIGHTENING_WINDOW);
  if (window.filter(isRejected).length < 2) return null;
  return begin('tightened', say('tightened-by-rejections', { count: window.length - window.findIndex(isRejected) }));
}

function leaveTightened(lots: LotResult[], latest: LotResult): Spell | null {
  if (acceptedRun(lots).length >= ACCEPTED_TO_LEAVE_TIGHTENED) {
    return begin('normal', say('normal-after-tightened', { count: ACCEPTED_TO_LEAVE_TIGHTENED }));
  }
  const rule = discontinuationRule({ standard: latest.plan.standard, discontinuation: latest.discontinuation });
  const rejected = lots.filter(isRejected).length;
  if (rule === 'five-rejected' && rejected >= REJECTED_TO_DISCONTINUE) {
    return begin('discontinued', say('discontinued-by-rejections', { count: rejected }));
  }
  if (rule === 'ten-on-tightened' && lots.length >= TIGHTENED_LOTS_TO_DISCONTINUE) {
    return begin('discontinued', say('discontinued-by-duration', { count: lots.length }));
  }
  return null;
}

function leaveReduced({ outcome, defectives }: LotResult): Spell | null {
  if (outcome === 'rejected') return begin('normal', say('normal-after-rejection'));
  return outcome === 'accepted-in-gap' ? begin('normal', say('normal-after-gap', { defectives })) : null;
}

/** The spell that begins after the current one's latest lot, if that lot ends it. */
export function switchAfterLot(spell: Spell, latest: LotResult): Spell | null {
  if (spell.state === 'normal') return leaveNormal(spell.lots);
  return spell.state === 'tightened' ? leaveTightened(spell.lots, latest) : leaveReduced(latest);
}

/** The spell that an action begins, or null where the rules do not allow it. */
export function switchByAction({ state, lots }: Spell, action: SwitchingAction, standard: Standard): Spell | null {
  switch (action) {
    case 'approve-reduced': {
      if (state !== 'normal') return null;
      const { qualifies, sentence } = qualifyReduced(lots, standard);
      return qualifies ? begin('reduced', sentence) : null;
    }
    case 'irregular-production':
      return state === 'reduced' ? begin('normal', say('normal-after-irregular')) : null;
    case 'tighten':
      return state === 'normal' || state === 'reduced' ? begin('tightened', say('tightened-by-order')) : null;
    case 'resume':
      return state === 'discontinued' ? begin('tightened', say('tightened-on-resuming')) : null;
  }
}
