import { type Block, renderReport } from '@panelgate/documents';
import { type Disposition, type LotView, partsOf } from '../../../inspection/index.js';
import {
  amount,
  DASH,
  type Files,
  inWords,
  isAgainstSupplier,
  type Issue,
  type Nonconformance,
  OUTCOME_WORDS,
} from '../../../platform/index.js';
import { criteriaBlocks } from './criteria-blocks.js';
import { defectBlocks } from './defect-blocks.js';
import { exceptionBlocks } from './exception-blocks.js';
import { conditionBlocks, planBlocks, unitBlocks } from './inspection-blocks.js';
import type { LotRecord } from './lot-record.js';
import { receiptBlocks } from './receipt-blocks.js';
import { fateOfRejects, stockBlocks } from './stock-blocks.js';

const MEANINGS: Record<string, string> = {
  ...OUTCOME_WORDS,
  reopen: 'Reopened',
  'sort-finished': 'Sort finished',
  'release-urgently': 'Urgent release',
};
const RECOMMENDATIONS = {
  continue: 'The sample is not finished',
  accept: 'The plan accepts',
  reject: 'The plan rejects',
};

const AFTER_REJECTION: Record<Disposition, string> = {
  return: 'returned',
  sort: 'then sorted',
  rework: 'reworked',
  scrap: 'scrapped',
  'use-as-is': 'used as is',
};

function decisionText({ status, outcome, disposition }: LotView, reports: Nonconformance[]): string {
  if (!outcome) return status === 'cancelled' ? 'Cancelled' : 'Not signed';
  const parts = reports.flatMap((report) =>
    report.source === 'inspection' && !report.withdrawnAt ? partsOf(report) : [],
  );
  if (new Set(parts.map((part) => part.disposition)).size > 1) return 'Rejected, disposed of in parts';
  return outcome === 'reject' && disposition ? `Rejected, ${AFTER_REJECTION[disposition]}` : OUTCOME_WORDS[outcome];
}

function summary({ lot, spec, stock, nonconformances }: LotRecord): Block[] {
  const { decision } = lot;
  const reports = nonconformances.map((report): [string, string] => {
    const { number, source, quantity, disposition, withdrawnAt } = report;
    const parts = partsOf(report).map((part) => `${inWords(part.disposition)} ${amount(part.quantity)}`);
    const state = withdrawnAt ? 'Withdrawn' : parts.join(', ') || inWords(disposition ?? 'no-disposition-yet');
    const isEscape = source === 'line' || source === 'field';
    return [`Nonconformance ${number}`, isEscape ? `${amount(quantity)} failed (${source}). ${state}` : state];
  });
  const optional = Object.entries({
    'Resubmission of': lot.resubmissionOf?.lotNumber,
    'Notify the supplier by': decision?.notifyBy,
    'Claim by': lot.claimBy,
    'Units cleared by a person': lot.clearedUnits > 0 ? amount(lot.clearedUnits) : undefined,
  }).flatMap(([label, value]): [string, string][] => (value ? [[label, value]] : []));
  return [
    {
      type: 'figures',
      items: [
        {
          label: 'Decision',
          value: decisionText(lot, nonconformances),
          note:
            (lot.outcome === 'skip' ? 'No sample was drawn' : RECOMMENDATIONS[lot.recommendation]) +
            (decision?.curtailed ? '; cut short' : ''),
          tone: decision ? (isAgainstSupplier(decision.outcome) ? 'bad' : 'good') : 'warning',
        },
        { label: 'Units released', value: amount(stock.released), note: `of ${amount(lot.quantity)} received` },
        { label: 'Units rejected', value: amount(stock.rejected), note: fateOfRejects(stock) },
        {
          label: 'Units on hold',
          value: amount(stock.held),
          note: stock.lab > 0 ? `and ${amount(stock.lab)} in the lab` : undefined,
        },
      ],
    },
    {
      type: 'facts',
      items: [
        ['Supplier', lot.supplier],
        ['Module', spec.partNumber],
        ['Order', lot.orderNumber ?? DASH],
        ['Specification', `Revision ${lot.spec.revision}`],
        ['Date code', lot.dateCode ?? DASH],
        ['Sampling', `${lot.plans.major.standard}, level ${lot.samplingBasis.level}`],
        ['Received', lot.receivedOn],
        ['Received by', lot.receivedBy],
        ...optional,
        ...reports,
      ],
    },
  ];
}

function signatureBlocks({ lot, signatures }: LotRecord, issue: Issue): Block[] {
  const lastReopening = signatures.findLastIndex(({ meaning }) => meaning === 'reopen');
  const items = signatures.map(({ meaning, name, signedAt, reason, contentHash }, index) => ({
    meaning:
      (MEANINGS[meaning] ?? inWords(meaning.replace('dispose-', 'disposition: '))) +
      (index < lastReopening && meaning !== 'reopen' ? ' (no longer in force)' : ''),
    name,
    signedAt: issue.time(signedAt.toISOString()),
    note: [reason, `Signed content ${contentHash.slice(0, 16)}`].filter(Boolean).join('\n'),
  }));
  const draft: Block = {
    type: 'paragraph',
    tone: 'warning',
    bold: true,
    text: 'No decision is in force. This report is a draft.',
  };
  return [{ type: 'heading', text: 'Signatures' }, ...(lot.decision ? [] : [draft]), { type: 'signatures', items }];
}

export async function lotPdf(files: Files, record: LotRecord, issue: Issue): Promise<Buffer> {
  const { lot } = record;
  return renderReport({
    ...issue,
    title: lot.decision ? 'Inspection report' : 'Inspection report (draft)',
    subtitle: `Lot ${lot.lotNumber} · ${lot.supplier}`,
    simulated: lot.simulated || (lot.units.some((unit) => unit.simulated) && 'partly'),
    blocks: [
      ...summary(record),
      ...receiptBlocks(record, issue),
      ...planBlocks(lot),
      ...conditionBlocks(lot),
      ...signatureBlocks(record, issue),
      ...stockBlocks(record.stock, issue),
      ...exceptionBlocks(record, issue),
      ...(await defectBlocks(files, record)),
      ...unitBlocks(lot),
      ...criteriaBlocks(record),
    ],
  });
}
