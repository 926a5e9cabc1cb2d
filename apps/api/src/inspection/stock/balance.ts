import type { Lot, Outcome, StockMovement, StockPlace } from '../../platform/index.js';
import type { BalanceColumns } from '../lifecycle/write-lot.js';

export type Place = Exclude<StockPlace, 'received'>;

/** Panels in each place. They add up to the quantity received. */
export type Balance = Record<Place, number>;

export function balanceOf(lot: BalanceColumns & Pick<Lot, 'quantity'>): Balance {
  const { releasedQuantity: released, labQuantity: lab, reworkQuantity: rework } = lot;
  const { returnedQuantity: returned, scrappedQuantity: scrapped } = lot;
  const held = lot.quantity - released - lot.rejectedQuantity - lab;
  return {
    held,
    released,
    rejected: lot.rejectedQuantity - rework - returned - scrapped,
    lab,
    rework,
    returned,
    scrapped,
  };
}

export function columnsOf({ released, rejected, lab, rework, returned, scrapped }: Balance): BalanceColumns {
  return {
    releasedQuantity: released,
    rejectedQuantity: rejected + rework + returned + scrapped,
    labQuantity: lab,
    reworkQuantity: rework,
    returnedQuantity: returned,
    scrappedQuantity: scrapped,
  };
}

/** What a decision can still move. Returned and scrapped panels are gone, and the lab keeps its samples. */
export function inPlant({ held, released, rejected, rework }: Balance): number {
  return held + released + rejected + rework;
}

export interface Move {
  from: Place;
  to: Place;
  quantity: number;
}

/** Takes up to `quantity` from the sources, in their order. */
export function drawFrom(balance: Balance, sources: Place[], to: Place, quantity: number = Infinity): Move[] {
  let left = quantity;
  return sources.flatMap((from) => {
    const taken = Math.min(left, balance[from]);
    left -= taken;
    return taken > 0 ? [{ from, to, quantity: taken }] : [];
  });
}

export function balanceAfter(balance: Balance, moves: Move[]): Balance {
  const after = { ...balance };
  for (const { from, to, quantity } of moves) {
    after[from] -= quantity;
    after[to] += quantity;
  }
  return after;
}

const JUDGED_PLACES = ['held', 'released', 'rejected'] as const;
type Judged = Pick<Balance, (typeof JUDGED_PLACES)[number]>;

/** Of the panels in the plant that were pulled or counted, in the sample or beyond it. */
export interface Known {
  defective: number;
  unsettled: number;
}

/** A defective is never released, and a unit whose verdict is open stays on hold. */
function sharesAfter(outcome: Outcome, quantity: number, { defective, unsettled }: Known): Judged {
  const rejected = outcome === 'reject' ? quantity : Math.min(defective, quantity);
  const released = outcome === 'sort' ? 0 : Math.max(0, quantity - rejected - unsettled);
  return { held: quantity - rejected - released, released, rejected };
}

/** The fewest movements that put the stock where an outcome wants it. */
export function movesFor(outcome: Outcome, balance: Balance, known: Known): Move[] {
  const wanted = sharesAfter(outcome, balance.held + balance.released + balance.rejected, known);
  const moves: Move[] = [];
  for (const to of JUDGED_PLACES) {
    const now = balanceAfter(balance, moves);
    const spare = { ...now };
    for (const place of JUDGED_PLACES) spare[place] = Math.max(0, now[place] - wanted[place]);
    moves.push(...drawFrom(spare, [...JUDGED_PLACES], to, Math.max(0, wanted[to] - now[to])));
  }
  return moves;
}

export function balanceOfLedger(movements: Pick<StockMovement, 'from' | 'to' | 'quantity'>[]): Balance {
  const balance = { held: 0, released: 0, rejected: 0, lab: 0, rework: 0, returned: 0, scrapped: 0 };
  for (const { from, to, quantity } of movements) {
    if (from !== 'received') balance[from] -= quantity;
    if (to !== 'received') balance[to] += quantity;
  }
  return balance;
}

const PLACE_OF = { return: 'returned', rework: 'rework', scrap: 'scrapped' } as const;

/** Sends rejected panels one way, all of them unless a quantity is given. What is in rework can still be returned or scrapped. */
export function movesOut(balance: Balance, disposition: keyof typeof PLACE_OF, quantity?: number): Move[] {
  return drawFrom(
    balance,
    disposition === 'rework' ? ['rejected'] : ['rejected', 'rework'],
    PLACE_OF[disposition],
    quantity,
  );
}

export function totalOf(moves: Pick<Move, 'quantity'>[]): number {
  return moves.reduce((sum, { quantity }) => sum + quantity, 0);
}
