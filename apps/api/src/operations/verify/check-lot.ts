import { supplierKey } from '../../catalog/index.js';
import { dayFromColumn, type Prisma } from '../../platform/index.js';
import { checkStock } from './check-stock.js';
import { type Details, differences, type Entry, pick, sameItems } from './compare.js';

export const LOT_EVIDENCE = {
  supplier: { select: { name: true, otherNames: { select: { name: true } } } },
  attachments: true,
  specRevision: { select: { revision: true } },
  decisions: true,
  movements: true,
  nonconformances: true,
  concerns: true,
  attempts: { where: { state: { in: ['waiting', 'repeated', 'discarded'] } } },
} satisfies Prisma.LotInclude;

type Lot = Prisma.LotGetPayload<{ include: typeof LOT_EVIDENCE }>;

const RECEIPT = ['lotNumber', 'quantity', 'module', 'receivedOn', 'orderNumber', 'dateCode', 'revision', 'plans'];
const DECISION = ['outcome', 'reason', 'recommendation', 'tally', 'releasedQuantity', 'rejectedQuantity'];

/** Each decision as its first signer signed it. */
function signedDecisions(entries: Entry[]): Details[] {
  const decisions = new Map<unknown, Details>();
  for (const { action, details, at } of entries) {
    const content = (action === 'record.signed' ? details.content : {}) as Details;
    if (!content.decisionId || !content.outcome || decisions.has(content.decisionId)) continue;
    const signed = { id: content.decisionId, decidedBy: details.signer, decidedAt: at };
    decisions.set(content.decisionId, { ...pick(content, DECISION), ...signed });
  }
  return [...decisions.values()];
}

/** Where the lot stands after its entries. */
function standing(lot: Lot, entries: Entry[], decisions: Details[]): Details {
  let state: Details = { status: 'open', decisionId: null };
  let decided = 0;
  const isOfInspection = (id: string): boolean =>
    lot.nonconformances.some((report) => report.id === id && report.source === 'inspection');
  for (const { action, subjectId, details } of entries) {
    if (action === 'lot.reopened') state = { status: 'open', decisionId: null };
    if (action === 'lot.sorted') state.status = 'decided';
    if (action === 'lot.cancelled') state.status = 'cancelled';
    if (action === 'lot.reinstated') state.status = 'open';
    if (action === 'lot.decided')
      state = { status: details.outcome === 'sort' ? 'sorting' : 'decided', decisionId: decisions[decided++]?.id };
    if (action === 'nonconformance.disposed' && details.disposition === 'sort' && isOfInspection(subjectId))
      state.status = 'sorting';
  }
  const practice = entries.some(({ action, details }) => action === 'lot.made-practice' || details.practice === true);
  return { ...state, practice };
}

/** The receipt as its corrections leave it. */
function corrected(received: Details, entries: Entry[]): Details {
  const receipt: Details = { ...received };
  for (const { action, details } of entries) {
    if (action === 'lot.corrected') Object.assign(receipt, details.after);
    if (action === 'lot.replanned') receipt.plans = details.plans;
    if (action === 'lot.supplier-changed') receipt.supplierId = details.supplierId;
    if (action === 'lot.receipt-checked') receipt.receiptCheck = details.receiptCheck;
  }
  return receipt;
}

/** Receipts of 0.1.0 name their supplier without its id. */
function isOfSupplier({ supplier, supplierId }: Lot, receipt: Details): boolean {
  if (receipt.supplierId) return receipt.supplierId === supplierId;
  return [supplier, ...supplier.otherNames].some(
    ({ name }) => supplierKey(name) === supplierKey(String(receipt.supplier)),
  );
}

function attachmentsAgree({ attachments }: Lot, entries: Entry[]): boolean {
  const withdrawn = (id: unknown): unknown =>
    entries.find(({ action, details }) => action === 'lot.attachment-withdrawn' && details.id === id)?.details.reason;
  const told = entries.flatMap(({ action, details }) =>
    action === 'lot.attached' ? [{ ...details, withdrawn: withdrawn(details.id) }] : [],
  );
  const essence = (rows: object[]): Details[] =>
    rows.map((row) => pick(row, ['id', 'name', 'hash', 'unitId', 'nonconformanceId', 'withdrawn']));
  return sameItems(essence(told), essence(attachments));
}

/** What of a lot differs from the trail's entries on it and on its nonconformances. */
export function checkLot(lot: Lot, entries: Entry[]): string[] {
  const received = entries.find(({ action }) => action === 'lot.received')?.details;
  if (!received) return ['its existence'];
  const decisions = signedDecisions(entries);
  const receipt = corrected(received, entries);
  receipt.resubmissionOf = (receipt.resubmissionOf as string | undefined)?.toLowerCase();
  const expected = {
    ...pick(receipt, [...RECEIPT, 'drawSeed', 'receiptCheck', 'resubmissionOf']),
    ...standing(lot, entries, decisions),
  };
  const row = {
    ...lot,
    module: lot.moduleId,
    resubmissionOf: lot.resubmissionOfId,
    receivedOn: dayFromColumn(lot.receivedOn),
    revision: lot.specRevision.revision,
  };
  const stored = lot.decisions.map((decision) => pick(decision, [...DECISION, 'id', 'decidedBy', 'decidedAt']));
  return [
    ...differences(expected, row),
    ...(sameItems(decisions, stored) ? [] : ['decisions']),
    ...(isOfSupplier(lot, receipt) ? [] : ['supplier']),
    ...(attachmentsAgree(lot, entries) ? [] : ['attachments']),
    ...checkStock(lot, entries),
  ];
}
