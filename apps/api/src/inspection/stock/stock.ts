import { isDefective } from '@panelgate/contracts';
import type { Lot, Outcome, Tx } from '../../platform/index.js';
import { isUnsettled, verdictOf } from '../sampling/tally.js';

/** What is neither released nor rejected stays on hold. */
export interface Stock {
  releasedQuantity: number;
  rejectedQuantity: number;
}

export const ALL_ON_HOLD: Stock = { releasedQuantity: 0, rejectedQuantity: 0 };

/** Of all units that were pulled from the lot, in the sample or beyond it. */
export interface Pulled {
  defective: number;
  unsettled: number;
}

export async function countPulled(tx: Tx, lotId: string): Promise<Pulled> {
  const units = await tx.unit.findMany({
    where: { lotId, purpose: { not: 'readout' } },
    select: { verdict: true, pendingCount: true },
  });
  return {
    defective: units.filter((unit) => isDefective(verdictOf(unit))).length,
    unsettled: units.filter(isUnsettled).length,
  };
}

/** A unit found defective is never released, and one whose verdict is open stays on hold. The lab keeps its samples. */
export function stockAfter(
  outcome: Outcome,
  lot: Pick<Lot, 'quantity' | 'labQuantity'>,
  { defective, unsettled }: Pulled,
): Stock {
  const quantity = lot.quantity - lot.labQuantity;
  if (outcome === 'reject') return { releasedQuantity: 0, rejectedQuantity: quantity };
  const releasedQuantity = outcome === 'sort' ? 0 : Math.max(0, quantity - defective - unsettled);
  return { releasedQuantity, rejectedQuantity: Math.min(defective, quantity) };
}
