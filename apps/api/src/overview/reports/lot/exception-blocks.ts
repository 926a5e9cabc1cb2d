import type { Block } from '@panelgate/documents';
import type { ConcernView, LotView } from '../../../inspection/index.js';
import { alarming, counted, DASH, inWords, type Issue } from '../../../platform/index.js';
import type { LotRecord } from './lot-record.js';
const ANSWERS: Record<NonNullable<ConcernView['answer']>, string> = {
  merge: 'Merged',
  'other-panel': 'It was another panel',
  discard: 'Set aside',
  'own-photos': 'The photos are its own',
  'good-now': 'It is good',
  'still-defective': 'It is defective',
  panel: 'The panel',
  fixture: 'The fixture',
  gone: 'The goods left',
  'still-here': 'The goods are here',
  reopened: 'The lot was reopened',
  'new-photos': 'Photographed again',
  resubmitted: 'Resubmitted after rejection',
  moot: 'No longer applies',
};

function clearanceBlocks({ clearances, lot }: LotRecord, issue: Issue): Block[] {
  if (clearances.length === 0) return [];
  return [
    { type: 'heading', text: `Defects that people cleared: ${counted(lot.clearedUnits, 'unit')}` },
    {
      type: 'table',
      columns: [
        { header: 'Serial', width: 1.5 },
        { header: 'Was', width: 0.7 },
        { header: 'Became', width: 0.9 },
        { header: 'Reason', width: 2.8 },
        { header: 'By', width: 1.8 },
      ],
      rows: clearances.map(({ unit, before, after, reason, by, at }) => [
        unit.serial,
        inWords(before),
        inWords(after ?? 'no-defect'),
        reason,
        `${by}\n${issue.time(at.toISOString())}`,
      ]),
    },
  ];
}

function concernBlocks({ concerns }: LotView, issue: Issue): Block[] {
  if (concerns.length === 0) return [];
  return [
    { type: 'heading', text: 'Questions' },
    {
      type: 'table',
      columns: [
        { header: 'Question', width: 3.4 },
        { header: 'Answer', width: 2.5 },
        { header: 'By', width: 1.8 },
      ],
      rows: concerns.map(({ question, answer, reason, answeredBy, answeredAt }) => [
        question.message,
        answer ? [ANSWERS[answer], reason].filter(Boolean).join(': ') : alarming('Not answered', true),
        answeredAt ? `${answeredBy}\n${issue.time(answeredAt)}` : DASH,
      ]),
    },
  ];
}

/** Where the inspection left the straight path. An ordinary lot has none of it. */
export function exceptionBlocks(record: LotRecord, issue: Issue): Block[] {
  return [...clearanceBlocks(record, issue), ...concernBlocks(record.lot, issue)];
}
