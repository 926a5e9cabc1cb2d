import {
  defectClassSchema,
  type MessageParams,
  type Permission,
  type Sentence,
  sentenceSchema,
  type Violation,
  violationSchema,
} from '@panelgate/contracts';
import { z } from 'zod';
import type { Concern } from '../../../platform/index.js';

export const CONCERN_KINDS = [
  'late-attempt',
  'unplaced-attempt',
  'second-attempt',
  'same-photos',
  'defective-before',
  'short',
  'lost-defect',
  'left-before-upgrade',
  'counted-twice',
  'recall',
] as const;
export type ConcernKind = (typeof CONCERN_KINDS)[number];

export const CONCERN_ANSWERS = [
  'merge',
  'other-panel',
  'discard',
  'own-photos',
  'good-now',
  'still-defective',
  'panel',
  'fixture',
  'gone',
  'still-here',
  'two-panels',
  'all-back',
  'some-used',
] as const;
export type ConcernAnswer = (typeof CONCERN_ANSWERS)[number];

/** How a concern ends without an answer: the lot was reopened, new photos came, the lot is a resubmission, or it no longer applies. */
export const CONCERN_ENDINGS = ['reopened', 'new-photos', 'resubmitted', 'moot'] as const;
export type ConcernEnding = (typeof CONCERN_ENDINGS)[number];

interface Kind {
  answers: ConcernAnswer[];
  /** Who may answer. */
  permission: Permission;
  /** The answer that makes the unit defective. Such a question can be answered again, as a finding can be reviewed again. */
  upheldBy?: ConcernAnswer;
  ask(params: MessageParams): Sentence;
}

export const KINDS: Record<ConcernKind, Kind> = {
  'late-attempt': {
    answers: ['discard'],
    permission: 'decide',
    ask: ({ serial = '', by = '' }) => ({
      code: 'concern-late-attempt',
      message: `A defect on ${serial}, found by ${by}, arrived after the signature. Reopen the lot to count it.`,
      params: { serial, by },
    }),
  },
  'unplaced-attempt': {
    answers: ['other-panel', 'discard'],
    permission: 'inspect',
    ask: ({ serial = '', by = '' }) => ({
      code: 'concern-unplaced-attempt',
      message: `${by} found a defect on ${serial}, which the lot cannot take: it is full, or that unit was excluded.`,
      params: { serial, by },
    }),
  },
  'second-attempt': {
    answers: ['merge', 'other-panel', 'discard'],
    permission: 'inspect',
    ask: ({ serial = '', by = '', first = '' }) => ({
      code: 'concern-second-attempt',
      message: `${serial} was recorded twice, by ${first} and by ${by}, and the two records differ.`,
      params: { serial, by, first },
    }),
  },
  'same-photos': {
    answers: ['own-photos'],
    permission: 'decide',
    ask: ({ serial = '', first = '', lotNumber = '' }) => ({
      code: 'concern-same-photos',
      message: `The photos of ${serial} were uploaded before, for ${first} in lot ${lotNumber}. Photograph it again.`,
      params: { serial, first, lotNumber },
    }),
  },
  'defective-before': {
    answers: ['good-now', 'still-defective'],
    permission: 'inspect',
    upheldBy: 'still-defective',
    ask: ({ serial = '', lotNumber = '', breaks = '' }) => ({
      code: 'concern-defective-before',
      message: `${serial} was found defective in lot ${lotNumber} (${breaks}), and passes now.`,
      params: { serial, lotNumber, breaks },
    }),
  },
  short: {
    answers: ['panel', 'fixture'],
    permission: 'inspect',
    upheldBy: 'panel',
    ask: ({ serial = '', target = '' }) => ({
      code: 'concern-short',
      message: `A rig found a short on ${target} with ${serial} fitted. Was it the panel or the fixture?`,
      params: { serial, target },
    }),
  },
  'lost-defect': {
    answers: ['good-now', 'still-defective'],
    permission: 'decide',
    upheldBy: 'still-defective',
    ask: ({ serial = '', breaks = '' }) => ({
      code: 'concern-lost-defect',
      message: `${serial} was once found defective (${breaks}), and lost that under an earlier release with no reason given.`,
      params: { serial, breaks },
    }),
  },
  'left-before-upgrade': {
    answers: ['gone', 'still-here'],
    permission: 'decide',
    ask: () => ({
      code: 'concern-left-before-upgrade',
      message:
        'This lot was returned or scrapped, and an earlier release put it back on hold when it was reopened. Did the goods leave?',
      params: {},
    }),
  },
  'counted-twice': {
    answers: ['two-panels'],
    permission: 'decide',
    ask: ({ serial = '' }) => ({
      code: 'concern-counted-twice',
      message: `${serial} is in this lot twice, once with a character that cannot be seen. Exclude this record, or say that they are two panels.`,
      params: { serial },
    }),
  },
  recall: {
    answers: ['all-back', 'some-used'],
    permission: 'decide',
    ask: ({ quantity = 0 }) => ({
      code: 'concern-recall',
      message: `Recall ${quantity} panels: they were released before this lot failed. Are they all back?`,
      params: { quantity },
    }),
  },
};

/** These are about what lies outside the signed record, so they are asked and answered in any state of the lot. */
export const OUTLAST_SIGNATURE: ConcernKind[] = ['late-attempt', 'recall'];

export function kindOf({ kind }: Pick<Concern, 'kind'>): ConcernKind {
  return z.enum(CONCERN_KINDS).parse(kind);
}

export function paramsOf({ params }: Pick<Concern, 'params'>): MessageParams {
  return sentenceSchema.shape.params.parse(params);
}

/** What a unit breaks while the concern is upheld: the violations that it was raised with, or else one of its own. */
export function violationsOfConcern(concern: Concern): Violation[] {
  const stored = z.array(violationSchema).parse(concern.violations);
  if (stored.length > 0 || concern.kind === 'second-attempt') return stored;
  const { target = '', breaks = '', class: name = 'major' } = paramsOf(concern);
  const common = { section: '', class: defectClassSchema.parse(name), limit: '', measured: '', findings: [] };
  if (concern.kind === 'short') {
    const sentence: Sentence = { code: 'panel-shorted', message: `The panel shorts ${target}`, params: { target } };
    return [{ criterion: 'short-circuit', title: 'Short circuit', ...common, ...sentence }];
  }
  const sentence: Sentence = {
    code: 'earlier-defect',
    message: `An earlier defect stands: ${breaks}`,
    params: { breaks },
  };
  return [{ criterion: 'earlier-defect', title: 'Earlier defect', ...common, ...sentence }];
}
