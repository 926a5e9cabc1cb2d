import { showMovement, stockFiguresOf } from '../../inspection/index.js';
import { type Change, type Changes, dayFromColumn } from '../../platform/index.js';
import { publishWebhook } from './publish.js';

/** What a stock system needs to move the goods. `decisionId` is the decision that was signed, or withdrawn. */
async function describeLot({ tx }: Change, lotId: string, decisionId?: string): Promise<object> {
  const lot = await tx.lot.findUniqueOrThrow({ where: { id: lotId }, include: { supplier: true } });
  const id = decisionId ?? lot.decisionId;
  const decision = id ? await tx.decision.findUniqueOrThrow({ where: { id } }) : null;
  const stock = stockFiguresOf(lot);
  return {
    lot: {
      id: lot.id,
      supplier: lot.supplier.name,
      module: lot.moduleId,
      lotNumber: lot.lotNumber,
      orderNumber: lot.orderNumber,
      receivedOn: dayFromColumn(lot.receivedOn),
      status: lot.status,
      quantity: lot.quantity,
      releasedQuantity: stock.released,
      rejectedQuantity: stock.rejected,
      heldQuantity: stock.held,
      labQuantity: stock.lab,
      reworkQuantity: stock.rework,
      returnedQuantity: stock.returned,
      scrappedQuantity: stock.scrapped,
      simulated: lot.simulated,
      practice: lot.practice,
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
  for (const name of [
    'lot.received',
    'lot.decided',
    'lot.sorted',
    'lot.reopened',
    'lot.corrected',
    'lot.cancelled',
  ] as const) {
    changes.on(name, (change, event: { lotId: string; decisionId?: string }) =>
      publishWebhook(change, name, () => describeLot(change, event.lotId, event.decisionId)),
    );
  }
  changes.on('stock.moved', (change, { lotId, movementIds }) =>
    publishWebhook(change, 'stock.moved', async () => {
      const rows = await change.tx.stockMovement.findMany({
        where: { id: { in: movementIds } },
        orderBy: { id: 'asc' },
      });
      return { ...(await describeLot(change, lotId)), movements: rows.map(showMovement) };
    }),
  );
}
