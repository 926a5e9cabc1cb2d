import { supplierKey } from '../../catalog/index.js';
import { dayFromColumn, type Prisma } from '../../platform/index.js';
import { checkStock } from './check-stock.js';
import { type Details, differences, type Entry, pick, sameItems } from './compare.js';

export const LOT_EVIDENCE = {
  supplier: { select: { name: true } },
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
    if (action === 'lot.decided')
      state = { status: details.outcome === 'sort' ? 'sorting' : 'decided', decisionId: decisions[decided++]?.id };
    if (action === 'nonconformance.disposed' && details.disposition === 'sort' && isOfInspection(subjectId))
      state.status = 'sorting';
  }
  const practice = entries.some(({ action, details }) => action === 'lot.made-practice' || details.practice === true);
  const replanned = entries.findLast(({ action }) => action === 'lot.replanned')?.details;
  return { ...state, practice, ...(replanned && { plans: replanned.plans }) };
}

/** What of a lot differs from the trail's entries on it and on its nonconformances. */
export function checkLot(lot: Lot, entries: Entry[]): string[] {
  const received = entries.find(({ action }) => action === 'lot.received')?.details;
  if (!received) return ['its existence'];
  const decisions = signedDecisions(entries);
  const expected = {
    ...pick(received, [...RECEIPT, 'drawSeed']),
    supplier: supplierKey(String(received.supplier)),
    ...standing(lot, entries, decisions),
  };
  const row = {
    ...lot,
    module: lot.moduleId,
    supplier: supplierKey(lot.supplier.name),
    receivedOn: dayFromColumn(lot.receivedOn),
    revision: lot.specRevision.revision,
  };
  const stored = lot.decisions.map((decision) => pick(decision, [...DECISION, 'id', 'decidedBy', 'decidedAt']));
  return [
    ...differences(expected, row),
    ...(sameItems(decisions, stored) ? [] : ['decisions']),
    ...checkStock(lot, entries),
  ];
}
