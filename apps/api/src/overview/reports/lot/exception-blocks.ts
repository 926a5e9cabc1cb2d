import { isDefective } from '@panelgate/contracts';
import type { Block } from '@panelgate/documents';
import type { ConcernView, CorrectionView, LotView } from '../../../inspection/index.js';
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
  'two-panels': 'They are two panels',
  'all-back': 'All are back',
  'some-used': 'Some were used',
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

const FIELD_WORDS: Record<CorrectionView['fields'][number]['field'], string> = {
  supplier: 'Supplier',
  module: 'Module',
  lotNumber: 'Lot number',
  quantity: 'Quantity',
  receivedOn: 'Received',
  orderNumber: 'Order',
  dateCode: 'Date code',
  unitsPerCarton: 'Units a carton',
  resubmissionOf: 'Resubmission of',
  serial: 'Serial',
};

function correctionText({ action, fields, serial, verdict, otherLots }: CorrectionView): string {
  const [unit, lots] = [`${serial} (${verdict ?? 'not judged'})`, otherLots.join(', ')];
  const changes = fields
    .map(({ field, before, after }) => `${FIELD_WORDS[field]}: ${after ?? DASH}, was ${before ?? DASH}`)
    .join('\n');
  return {
    'lot.corrected': changes || 'Receipt corrected',
    'unit.renamed': changes,
    'lot.cancelled': 'Receipt cancelled',
    'lot.reinstated': 'Cancellation undone',
    'lot.split': `Split off: ${lots}`,
    'lot.supplier-changed': 'Its supplier was merged with another, or separated from it',
    'lot.unit-moved-out': `${unit} moved to lot ${lots}`,
    'unit.moved': `${unit} moved here from lot ${lots}`,
    'unit.excluded': `${unit} excluded from the sample`,
    'unit.reinstated': `${unit} taken back in`,
  }[action];
}

function correctionBlocks({ corrections }: LotRecord, issue: Issue): Block[] {
  if (corrections.length === 0) return [];
  return [
    { type: 'heading', text: 'Corrections' },
    {
      type: 'table',
      columns: [
        { header: 'What', width: 3.4 },
        { header: 'Reason', width: 2.5 },
        { header: 'By', width: 1.8 },
      ],
      rows: corrections.map((each) => [
        alarming(correctionText(each), isDefective(each.verdict)),
        each.reason,
        `${each.by}\n${issue.time(each.at)}`,
      ]),
    },
  ];
}

/** Where the inspection left the straight path. An ordinary lot has none of it. */
export function exceptionBlocks(record: LotRecord, issue: Issue): Block[] {
  return [...correctionBlocks(record, issue), ...clearanceBlocks(record, issue), ...concernBlocks(record.lot, issue)];
}
