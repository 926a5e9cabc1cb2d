import { type InspectionState, SWITCHING_ACTIONS, type SwitchingStatus } from '@panelgate/contracts';
import type { Spell, SwitchingEvent, SwitchingRules } from './history.js';
import { lotsAtRisk, outlookOf } from './outlook.js';
import { say } from './sentences.js';
import { begin, type LeftOut, switchAfterLot, switchByAction, whyLeftOut } from './transitions.js';

/** What one event of the history did. */
export interface SwitchingStep {
  leftOut: LeftOut | null;
  switchedTo: InspectionState | null;
}

export interface SwitchingReplay {
  status: SwitchingStatus;
  /** One for each event, in order. */
  steps: SwitchingStep[];
}

/**
 * One class's state, from its whole history, oldest first. Nothing else is remembered, so a corrected history gives a
 * corrected state: an approval whose qualifying lots have since been overturned has no effect.
 */
export function replaySwitching(events: readonly SwitchingEvent[], rules: SwitchingRules): SwitchingReplay {
  let spell: Spell = begin('normal', say('normal-at-start'));
  const steps: SwitchingStep[] = [];
  for (const event of events) {
    const leftOut = event.kind === 'lot' ? whyLeftOut(spell, event) : null;
    let next: Spell | null = null;
    if (event.kind !== 'lot') {
      next = switchByAction(spell, event.kind, rules.standard);
    } else if (leftOut === null) {
      spell.lots.push(event);
      next = switchAfterLot(spell, event);
    }
    steps.push({ leftOut, switchedTo: next?.state ?? null });
    spell = next ?? spell;
  }
  const status = {
    state: spell.state,
    reason: spell.reason,
    outlook: outlookOf(spell, rules),
    actions: SWITCHING_ACTIONS.filter((action) => switchByAction(spell, action, rules.standard) !== null),
    oneRejectionFromTightened: lotsAtRisk(spell) > 0,
  };
  return { status, steps };
}
