import { balanceOfLedger, columnsOf } from '../../inspection/index.js';
import type { Lot, StockMovement } from '../../platform/index.js';
import { type Details, differences, type Entry, pick, sameItems } from './compare.js';

const MOVEMENT = ['id', 'from', 'to', 'quantity', 'unitIds', 'act', 'actId', 'reason', 'by'];

/** The ledger against the trail, and the lot's balance against the ledger. */
export function checkStock(lot: Lot & { movements: StockMovement[] }, entries: Entry[]): string[] {
  const told = entries.flatMap(({ details }) => (details.movements ?? []) as Details[]);
  const essence = (movement: object): Details => pick(movement, MOVEMENT);
  const balance = balanceOfLedger(lot.movements);
  const unrecordedDefectives =
    entries.findLast(({ details }) => 'unrecordedDefectives' in details)?.details.unrecordedDefectives ?? 0;
  return [
    ...differences({ ...columnsOf(balance), unrecordedDefectives }, lot),
    ...(sameItems(told.map(essence), lot.movements.map(essence)) ? [] : ['stock movements']),
  ];
}
