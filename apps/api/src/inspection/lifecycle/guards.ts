import { lotPlansSchema, type LotTally, type Recommendation, Refusal } from '@panelgate/contracts';
import type { Lot, Outcome } from '../../platform/index.js';
import { receiptProblemsOf } from './receipt-check.js';

/** All that the transition table asks about a lot. */
export interface LotFacts {
  lot: Lot;
  /** Of the decision in force. */
  outcome: Outcome | null;
  tally: LotTally;
  /** Defectives beyond their class's sample that, with those within it, reach its Re. */
  uncounted: number;
  openConcerns: number;
  /** It is not known whether the goods are still here. */
  stockInDoubt: boolean;
  /** The rejection in force has no disposition yet. */
  awaitsDisposition: boolean;
  /** Rejected or in rework, and still in the plant. */
  rejectsLeft: number;
  /** How many panels a resubmission may still bring back. */
  canComeBack: number;
  /** How many an urgent release may take, leaving the sample and what is known to be bad. */
  canBeSpared: number;
  /** The skip-lot draw spared it, and the supplier still qualifies. */
  skippable: boolean;
}

/** Null where it has no objection. */
export type Guard<Facts = LotFacts> = (facts: Facts) => Refusal | null;

export function lotIsFrozen({ lotNumber, status }: Lot): Refusal {
  if (status === 'cancelled')
    return new Refusal('conflict', 'lot-cancelled', `The receipt of lot ${lotNumber} was cancelled.`, { lotNumber });
  return new Refusal('conflict', 'lot-frozen', `Lot ${lotNumber} is signed. A quality engineer must reopen it first.`, {
    lotNumber,
  });
}

export function notSorting(): Refusal {
  return new Refusal('conflict', 'lot-not-sorting', 'This lot is not being sorted.');
}

export function notSigned(): Refusal {
  return new Refusal('conflict', 'lot-not-signed', 'This lot is open already.');
}

export function nothingToDispose(): Refusal {
  return new Refusal('conflict', 'nothing-to-dispose', 'This lot has no rejected panels that wait for a disposition.');
}

export const planDoesNotReject: Guard = ({ tally }) => {
  if (tally.recommendation !== 'reject') return null;
  const message = 'The plan rejects this lot. It can be accepted only by concession, with a reason.';
  return new Refusal('conflict', 'plan-rejects', message);
};

export const sampleIsComplete: Guard = ({ tally: { recommendation, missing, unsettled } }) => {
  if (recommendation !== 'continue') return null;
  const message = `The sample is not complete: ${missing} missing, ${unsettled} unfinished. Finish it, or accept by concession.`;
  return new Refusal('conflict', 'sample-incomplete', message, { missing, unsettled });
};

export const concernsAreAnswered: Guard = ({ openConcerns: count }) => {
  if (count === 0) return null;
  const message = `This lot has open questions (${count}). Answer them before it is accepted.`;
  return new Refusal('conflict', 'concerns-open', message, { count });
};

export const stockIsKnown: Guard = ({ stockInDoubt }) => {
  if (!stockInDoubt) return null;
  return new Refusal('conflict', 'stock-in-doubt', 'Say first whether the goods of this lot are still in the plant.');
};

export const defectivesAreCounted: Guard = ({ uncounted: count }) => {
  if (count === 0) return null;
  const message = `Defectives beyond the sample (${count}) would reject this lot if they counted. Accepting it needs a reason.`;
  return new Refusal('invalid', 'reason-needed-beyond-sample', message, { count });
};

/** With no recommendation named, the act never follows the plan. */
export function followsPlan(recommendation?: Recommendation): Guard {
  return ({ tally }) =>
    tally.recommendation === recommendation
      ? null
      : new Refusal('invalid', 'reason-needed', 'A decision against the recommendation needs a reason.');
}

export const samplesDiffer: Guard = ({ lot }) => {
  const plans = Object.values(lotPlansSchema.parse(lot.plans)).filter(({ planLetter }) => planLetter !== null);
  // AQLs that lie far apart share no letter, so the choice is offered once.
  const wasTried = (lot.samplingBasis as { oneSampleSize?: boolean } | null)?.oneSampleSize;
  if (!wasTried && new Set(plans.map(({ stages }) => stages[0]?.sampleSize)).size > 1) return null;
  return new Refusal('conflict', 'sample-is-common', 'All classes of this lot have one sample size already.');
};

export const rejectionIsOpen: Guard = ({ awaitsDisposition }) => (awaitsDisposition ? null : nothingToDispose());

export const rejectsAreLeft: Guard = ({ awaitsDisposition, rejectsLeft }) => {
  if (!awaitsDisposition) return rejectsLeft > 0 ? null : nothingToDispose();
  return new Refusal('conflict', 'rejection-open', "Sign the disposition of this lot's nonconformance first.");
};

export const wasRejected: Guard = ({ outcome, lot }) => {
  if (outcome === 'reject' || outcome === 'sort' || lot.returnedQuantity + lot.reworkQuantity > 0) return null;
  return new Refusal('conflict', 'original-not-rejected', 'Only a lot that was rejected or sorted can be resubmitted.');
};

export function tooManyComeBack({ lotNumber }: Lot, most: number): Refusal {
  const message = `Only ${most} panels of lot ${lotNumber} can still come back: those that were rejected and not scrapped, used or resubmitted.`;
  return new Refusal('conflict', 'resubmission-too-large', message, { lotNumber, most });
}

export const goodsCanComeBack: Guard = ({ lot, canComeBack }) => (canComeBack > 0 ? null : tooManyComeBack(lot, 0));

export function notCancelled(): Refusal {
  return new Refusal('conflict', 'lot-not-cancelled', 'This lot is not cancelled.');
}

export function nothingHeld(): Refusal {
  return new Refusal('conflict', 'nothing-held', 'This lot has no panels that a signature left on hold.');
}

export const always: Guard = () => new Refusal('invalid', 'reason-needed-for-act', 'This needs a reason.');

export const receiptIsInOrder: Guard = ({ lot }) => {
  if (receiptProblemsOf(lot).length === 0) return null;
  return new Refusal(
    'invalid',
    'reason-needed-for-receipt',
    'The receipt check found problems. Accepting the lot needs a reason.',
  );
};

export const labHasNone: Guard<Pick<LotFacts, 'lot'>> = ({ lot }) =>
  lot.labQuantity === 0
    ? null
    : new Refusal('conflict', 'lot-in-lab', 'The lab has taken samples of this lot as it was booked.');

export function tooManyPanels(most: number): Refusal {
  return new Refusal('conflict', 'too-many-panels', `At most ${most} panels can be moved that way.`, { most });
}

export const someCanBeSpared: Guard = ({ canBeSpared }) => (canBeSpared > 0 ? null : tooManyPanels(0));

export const someAreReleased: Guard<Pick<LotFacts, 'lot'>> = ({ lot }) =>
  lot.releasedQuantity > 0 ? null : new Refusal('conflict', 'nothing-released', 'This lot has no released panels.');

export const someAreHeld: Guard = ({ lot }) =>
  lot.releasedQuantity + lot.rejectedQuantity + lot.labQuantity < lot.quantity ? null : nothingHeld();

/** Once a panel has been looked at, or the delivery is in doubt, the lot is inspected like any other. */
export const isSkippable: Guard = ({ skippable, lot }) => {
  if (skippable && receiptProblemsOf(lot).length === 0) return null;
  return new Refusal('conflict', 'not-skippable', 'This lot must be inspected.');
};
