import { type Refusal, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Lot, LotStatus } from '../../platform/index.js';
import {
  always,
  concernsAreAnswered,
  defectivesAreCounted,
  followsPlan,
  goodsCanComeBack,
  type Guard,
  isSkippable,
  labHasNone,
  type LotFacts,
  lotIsFrozen,
  notCancelled,
  nothingHeld,
  nothingToDispose,
  notSigned,
  notSorting,
  planDoesNotReject,
  receiptIsInOrder,
  rejectionIsOpen,
  rejectsAreLeft,
  sampleIsComplete,
  samplesDiffer,
  someAreHeld,
  someAreReleased,
  someCanBeSpared,
  stockIsKnown,
  wasRejected,
} from './guards.js';

export const LOT_ACTS = [
  'record',
  'record-room',
  'common-sample',
  'accept',
  'concession',
  'reject',
  'sort',
  'finish-sort',
  'reopen',
  'dispose',
  'sort-rejected',
  'dispose-rest',
  'resubmit',
  'take-samples',
  'check-receipt',
  'correct',
  'split',
  'cancel',
  'reinstate',
  'correct-units',
  'release-urgently',
  'skip',
  'report-failure',
  'hold',
  'settle-held',
] as const;
export type LotAct = (typeof LOT_ACTS)[number];

interface Transition {
  from: LotStatus[];
  /** It stays as it is when absent. */
  to?: LotStatus;
  /** The refusal in any other state; that the lot is signed when absent. */
  otherwise?: Guard<Lot>;
  /** What else stands in its way. The first that objects is the answer. */
  guards?: Guard[];
  /** When it takes a reason. */
  reasons?: Guard[];
}

/** But for a cancelled lot, which takes nothing until it is reinstated. */
const ANY_STATE: LotStatus[] = ['open', 'sorting', 'decided'];

/** Which act is allowed in which state. The API enforces it, and a lot's `acts` tell the page what to offer. */
const TRANSITIONS: Record<LotAct, Transition> = {
  record: { from: ['open', 'sorting'] },
  'record-room': { from: ['open'] },
  'common-sample': { from: ['open'], guards: [planDoesNotReject, samplesDiffer] },
  accept: {
    from: ['open'],
    to: 'decided',
    guards: [planDoesNotReject, sampleIsComplete, concernsAreAnswered],
    reasons: [defectivesAreCounted, receiptIsInOrder],
  },
  concession: { from: ['open'], to: 'decided', guards: [stockIsKnown], reasons: [followsPlan()] },
  reject: { from: ['open'], to: 'decided', reasons: [followsPlan('reject')] },
  sort: { from: ['open'], to: 'sorting', guards: [stockIsKnown], reasons: [followsPlan('reject')] },
  'finish-sort': { from: ['sorting'], to: 'decided', otherwise: notSorting },
  reopen: { from: ['sorting', 'decided'], to: 'open', otherwise: notSigned, reasons: [followsPlan()] },
  dispose: { from: ['decided'], otherwise: nothingToDispose, guards: [rejectionIsOpen] },
  'sort-rejected': { from: ['decided'], to: 'sorting', otherwise: nothingToDispose, guards: [rejectionIsOpen] },
  'dispose-rest': { from: ['decided'], otherwise: nothingToDispose, guards: [rejectsAreLeft] },
  resubmit: { from: ANY_STATE, guards: [wasRejected, goodsCanComeBack] },
  'take-samples': { from: ANY_STATE },
  'check-receipt': { from: ['open'] },
  correct: { from: ['open'], reasons: [always] },
  split: { from: ['open'], guards: [stockIsKnown], reasons: [always] },
  cancel: { from: ['open'], to: 'cancelled', guards: [labHasNone], reasons: [always] },
  reinstate: { from: ['cancelled'], to: 'open', otherwise: notCancelled, reasons: [always] },
  'correct-units': { from: ['open', 'sorting'], reasons: [always] },
  'release-urgently': { from: ['open'], guards: [planDoesNotReject, stockIsKnown, someCanBeSpared], reasons: [always] },
  skip: { from: ['open'], to: 'decided', guards: [isSkippable, concernsAreAnswered] },
  'report-failure': { from: ANY_STATE },
  hold: { from: ANY_STATE, guards: [someAreReleased], reasons: [always] },
  'settle-held': { from: ['decided'], otherwise: nothingHeld, guards: [someAreHeld], reasons: [always] },
};

function wrongState(act: LotAct, lot: Lot): Refusal | null {
  const { from, otherwise = lotIsFrozen } = TRANSITIONS[act];
  if (from.includes(lot.status)) return null;
  return lot.status === 'cancelled' ? lotIsFrozen(lot) : otherwise(lot);
}

function firstOf(guards: Guard[] | undefined, facts: LotFacts): Refusal | null {
  return guards?.map((guard) => guard(facts)).find(Boolean) ?? null;
}

export function assertState(act: LotAct, lot: Lot): void {
  const refusal = wrongState(act, lot);
  if (refusal) throw refusal;
}

export function assertAct(act: LotAct, facts: LotFacts, reason?: string): void {
  assertState(act, facts.lot);
  const { guards, reasons } = TRANSITIONS[act];
  const refusal = firstOf(guards, facts) ?? (reason ? null : firstOf(reasons, facts));
  if (refusal) throw refusal;
}

export function statusAfter(act: LotAct, lot: Lot): LotStatus {
  assertState(act, lot);
  return TRANSITIONS[act].to ?? lot.status;
}

export const offerSchema = z
  .object({
    act: z.enum(LOT_ACTS),
    /** Null where it is allowed now. */
    refusal: sentenceSchema.nullable(),
    needsReason: z.boolean(),
  })
  .meta({ id: 'LotAct' });
export type Offer = z.infer<typeof offerSchema>;

/** The acts that belong to the lot's state, each with what stands in its way. */
export function offersOf(facts: LotFacts): Offer[] {
  return LOT_ACTS.filter((act) => !wrongState(act, facts.lot)).map((act) => {
    const refusal = firstOf(TRANSITIONS[act].guards, facts);
    return {
      act,
      refusal: refusal && { code: refusal.code, message: refusal.message, params: refusal.params },
      needsReason: firstOf(TRANSITIONS[act].reasons, facts) !== null,
    };
  });
}
