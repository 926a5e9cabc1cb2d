import {
  type Change,
  found,
  type ListExport,
  type Page,
  pageOf,
  type Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { auditEndpoint, findEndpoint } from './endpoints.js';
import { DELIVER_WEBHOOK, queueDelivery } from './publish.js';
import { type DeliveryQuery, deliverySchema, type DeliveryView } from './schemas.js';

const KEPT_MS = 90 * 86_400_000;
const include = { endpoint: true, attempts: { orderBy: { at: 'asc' } } } as const;

function showDelivery(row: Prisma.WebhookDeliveryGetPayload<{ include: typeof include }>): DeliveryView {
  return deliverySchema.parse({
    ...row,
    createdAt: row.createdAt.toISOString(),
    nextAttemptAt: row.nextAttemptAt?.toISOString() ?? null,
    attempts: row.attempts.map((attempt) => ({ ...attempt, at: attempt.at.toISOString() })),
  });
}

export async function listDeliveries(tx: Tx, query: DeliveryQuery): Promise<Page<DeliveryView>> {
  const where = { endpointId: query.endpointId, status: query.status };
  const rows = await tx.webhookDelivery.findMany({ where, include, orderBy: { id: 'desc' }, ...windowOf(query) });
  return pageOf(rows, query, showDelivery);
}

export async function sendTest(change: Change, endpointId: string): Promise<DeliveryView> {
  const endpoint = await findEndpoint(change.tx, endpointId);
  const id = await queueDelivery(change, endpointId, 'ping', { endpointId });
  auditEndpoint(change, 'tested', endpoint);
  return showDelivery(await change.tx.webhookDelivery.findUniqueOrThrow({ where: { id }, include }));
}

export async function sendAgain(change: Change, id: string): Promise<DeliveryView> {
  const { endpointId } = found(await change.tx.webhookDelivery.findUnique({ where: { id } }), 'delivery');
  auditEndpoint(change, 'resent', await findEndpoint(change.tx, endpointId), { deliveryId: id });
  const data = { status: 'pending', nextAttemptAt: null, turn: { increment: 1 } };
  const delivery = await change.tx.webhookDelivery.update({ where: { id }, data, include });
  await change.enqueue(DELIVER_WEBHOOK, { deliveryId: id, turn: delivery.turn });
  return showDelivery(delivery);
}

export async function forgetOldDeliveries(tx: Tx): Promise<void> {
  await tx.webhookDelivery.deleteMany({
    where: { status: { not: 'pending' }, createdAt: { lt: new Date(Date.now() - KEPT_MS) } },
  });
}

export const DELIVERIES_EXPORT: ListExport<DeliveryView> = {
  name: 'Webhook deliveries',
  fields: (issue) => [
    ['Made', 'datetime', (row) => issue.time(row.createdAt)],
    ['Webhook', 'text', (row) => row.endpoint.name],
    ['Event', 'text', (row) => row.event],
    ['Status', 'text', (row) => row.status],
    ['Attempts', 'integer', (row) => row.attempts.length],
    ['Body', 'text', (row) => row.body],
  ],
};
