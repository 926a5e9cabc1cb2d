import type { Sentence } from '@panelgate/contracts';
import type { Cell } from '../read/sheet.js';
import { skippedRow, type SkippedRow } from '../read/table.js';
import type { Movement } from './movements.js';
import type { ReceiptRow } from './read-receipts.js';

export interface Entry {
  row: ReceiptRow;
  kind: Movement['kind'];
  cells: readonly Cell[];
  /** The production lot's key; null where the row has a problem. */
  lot: string | null;
}

type Reasons = Map<Entry, Sentence>;

const UNDOES_ANOTHER: Sentence = {
  code: 'row-undoes-earlier',
  message:
    'It returns, reverses or corrects a receipt that is not in this file. If that was imported, correct its lot.',
  params: {},
};

const quantityOf = ({ row }: Entry): number => row.values.quantity ?? 0;

function isChange(entry: Entry): boolean {
  return entry.kind === 'reversal' || entry.kind === 'correction' || quantityOf(entry) < 0;
}

/** Only a person can tell which receipt is meant, or whether some pieces never came or were sent back. */
function ask({ row }: Entry, receipts: readonly Entry[], source: string): void {
  const earlier = receipts[0]!.row.number;
  const message = `${source}, row ${row.number}: This reverses or returns a part of the lot in row ${earlier}. Make them one row, or skip this one.`;
  const params = { source, row: row.number, earlier };
  row.problems.push({ row: row.number, field: 'quantity', code: 'unclear-reversal', message, params });
  row.receipt = null;
}

function applyChange(change: Entry, receipts: readonly Entry[], reasons: Reasons, source: string): void {
  const by = change.kind === 'reversal' ? -Math.abs(quantityOf(change)) : quantityOf(change);
  const { orderNumber, receivedOn } = change.row.values;
  const standing = receipts.filter((entry) => {
    const { values } = entry.row;
    const isOtherOrder = orderNumber && values.orderNumber && values.orderNumber !== orderNumber;
    // Nothing is undone before it happens: a receipt of a later day is the one that was entered again.
    return !reasons.has(entry) && !isOtherOrder && (values.receivedOn ?? '') <= (receivedOn ?? '');
  });
  const equal = standing.filter((entry) => quantityOf(entry) === -by);
  const whole = equal.findLast(({ row }) => row.number < change.row.number) ?? equal[0];
  const [only, another] = standing;
  const target = whole ?? (change.kind !== 'receipt' && !another && only && quantityOf(only) + by > 0 ? only : null);
  if (!only) reasons.set(change, UNDOES_ANOTHER);
  else if (!target) ask(change, standing, source);
  else if (whole) {
    for (const [entry, { row }] of [
      [whole, change],
      [change, whole],
    ] as const) {
      const message = `It and row ${row.number} are a receipt and its reversal.`;
      reasons.set(entry, { code: 'row-reversed', message, params: { other: row.number } });
    }
  } else {
    const [other, quantity] = [target.row.number, quantityOf(target) + by];
    target.row.values.quantity = quantity;
    const message = `It corrects the quantity in row ${other} to ${quantity}.`;
    reasons.set(change, { code: 'row-corrects', message, params: { other, quantity } });
  }
}

/** More rows than this for one production lot are no longer matched in pairs, which would take their square in time. */
const MOST_CANDIDATES = 200;

/** Sets each reversal and correction against its receipt, and counts a receipt in two steps once. */
export function netMovements(entries: readonly Entry[], source: string): { rows: ReceiptRow[]; skipped: SkippedRow[] } {
  const lots = new Map<string, Entry[]>();
  const changed = new Set(
    entries.filter((entry) => isChange(entry) || entry.kind === 'put-away').map(({ lot }) => lot),
  );
  for (const entry of entries) {
    if (entry.lot === null || !changed.has(entry.lot)) continue;
    if (!lots.get(entry.lot)?.push(entry)) lots.set(entry.lot, [entry]);
  }
  const reasons: Reasons = new Map();
  for (const group of lots.values()) {
    const booked = group.filter((entry) => !isChange(entry));
    const first = booked.find(({ kind }) => kind === 'receipt')?.row.number;
    for (const entry of booked) {
      if (entry.kind !== 'put-away' || first === undefined) continue;
      const message = `It puts away what row ${first} received.`;
      reasons.set(entry, { code: 'row-put-away', message, params: { other: first } });
    }
    for (const change of group.filter(isChange)) {
      if (booked.length > MOST_CANDIDATES) ask(change, booked, source);
      else applyChange(change, booked, reasons, source);
    }
  }
  return {
    rows: entries.filter((entry) => !reasons.has(entry)).map(({ row }) => row),
    skipped: [...reasons].map(([{ row, cells }, reason]) => skippedRow(row.number, cells, reason)),
  };
}
