import { type Change, type Changes, dayFromColumn } from '../../platform/index.js';
import { publishWebhook } from './publish.js';

/** What a stock system needs to move the goods. `decisionId` is the decision that was signed, or withdrawn. */
async function describeLot({ tx }: Change, lotId: string, decisionId?: string): Promise<object> {
  const lot = await tx.lot.findUniqueOrThrow({ where: { id: lotId }, include: { supplier: true } });
  const id = decisionId ?? lot.decisionId;
  const decision = id ? await tx.decision.findUniqueOrThrow({ where: { id } }) : null;
  const { quantity, releasedQuantity, rejectedQuantity } = lot;
  return {
    lot: {
      id: lot.id,
      supplier: lot.supplier.name,
      module: lot.moduleId,
      lotNumber: lot.lotNumber,
      orderNumber: lot.orderNumber,
      receivedOn: dayFromColumn(lot.receivedOn),
      status: lot.status,
      quantity,
      releasedQuantity,
      rejectedQuantity,
      heldQuantity: quantity - releasedQuantity - rejectedQuantity,
      simulated: lot.simulated,
    },
    decision: decision && {
      id: decision.id,
      outcome: decision.outcome,
      reason: decision.reason,
      decidedAt: decision.decidedAt,
      decidedBy: decision.decidedBy,
    },
  };
}

export function publishLotEvents(changes: Changes): void {
  for (const name of ['lot.received', 'lot.decided', 'lot.sorted', 'lot.reopened'] as const) {
    changes.on(name, (change, event: { lotId: string; decisionId?: string }) =>
      publishWebhook(change, name, () => describeLot(change, event.lotId, event.decisionId)),
    );
  }
}
