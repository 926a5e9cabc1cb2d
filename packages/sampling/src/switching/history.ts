import type {
  ClassOutcome,
  InspectionState,
  SamplingPlan,
  Sentence,
  Standard,
  SwitchingAction,
} from '@panelgate/contracts';

export type DiscontinuationRule = 'five-rejected' | 'ten-on-tightened';

export interface SwitchingRules {
  standard: Standard;
  /** The rule of the standard's edition, unless a datasheet names one. */
  discontinuation?: DiscontinuationRule | undefined;
}

/** One class's result in a signed lot. It carries its own plan and rule, so a later setting never rewrites the past. */
export interface LotResult {
  kind: 'lot';
  plan: SamplingPlan;
  outcome: ClassOutcome;
  /** Over all the stages that were reached. */
  inspected: number;
  defectives: number;
  resubmitted?: boolean;
  /** The lot was signed out although no class's sample rejected it. */
  overruled?: boolean;
  discontinuation?: DiscontinuationRule | undefined;
}

export type SwitchingEvent = LotResult | { kind: SwitchingAction };

/** An unbroken time in one state. Every rule counts within the current spell only. */
export interface Spell {
  state: InspectionState;
  reason: Sentence;
  lots: LotResult[];
}

export function isRejected(lot: LotResult): boolean {
  return lot.outcome === 'rejected';
}

/** The lots since the last rejection. */
export function acceptedRun(lots: LotResult[]): LotResult[] {
  return lots.slice(lots.findLastIndex(isRejected) + 1);
}

export function discontinuationRule({ standard, discontinuation }: SwitchingRules): DiscontinuationRule {
  return discontinuation ?? (standard === 'MIL-STD-105D' ? 'ten-on-tightened' : 'five-rejected');
}

/** Two rejections within this many lots on normal bring tightened inspection. */
export const TIGHTENING_WINDOW = 5;
export const ACCEPTED_TO_LEAVE_TIGHTENED = 5;
export const REJECTED_TO_DISCONTINUE = 5;
export const TIGHTENED_LOTS_TO_DISCONTINUE = 10;
