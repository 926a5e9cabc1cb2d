import { supplierKey } from '../../catalog/index.js';
import { dayFromColumn, type Prisma } from '../../platform/index.js';
import { type Details, differences, type Entry, pick, sameItems } from './compare.js';

export const LOT_EVIDENCE = {
  supplier: { select: { name: true } },
  specRevision: { select: { revision: true } },
  decisions: true,
} satisfies Prisma.LotInclude;

type Lot = Prisma.LotGetPayload<{ include: typeof LOT_EVIDENCE }>;

const RECEIPT = ['lotNumber', 'quantity', 'module', 'receivedOn', 'orderNumber', 'dateCode', 'revision', 'plans'];
const STOCK = ['releasedQuantity', 'rejectedQuantity'];
const DECISION = ['outcome', 'reason', 'recommendation', 'tally', ...STOCK];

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

/** Where the lot stands after its entries. The stock is left out where a later step moved it without giving figures. */
function standing(lot: Lot, entries: Entry[], decisions: Details[]): Details {
  const open = { status: 'open', decisionId: null, releasedQuantity: 0, rejectedQuantity: 0 };
  let state: Details = open;
  let decided = 0;
  for (const { action, details } of entries) {
    if (action === 'lot.reopened') state = open;
    if (action === 'lot.sorted') state = { ...state, status: 'decided', ...pick(details, STOCK) };
    if (action === 'lot.decided') {
      const status = details.outcome === 'sort' ? 'sorting' : 'decided';
      state = { status, decisionId: decisions[decided++]?.id, ...pick(details, STOCK) };
    }
    if (action === 'nonconformance.disposed' && ['sort', 'use-as-is'].includes(details.disposition as string))
      state = pick(state, ['decisionId']);
  }
  if (lot.labQuantity > 0) for (const key of STOCK) delete state[key];
  return state;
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
  return [...differences(expected, row), ...(sameItems(decisions, stored) ? [] : ['decisions'])];
}
