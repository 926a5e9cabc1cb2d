import { z } from 'zod';
import type { Change, OutboxTopic } from '../../platform/index.js';
import type { WebhookEvent } from './schemas.js';

export interface QueuedAttempt {
  deliveryId: string;
  turn: number;
}

export const DELIVER_WEBHOOK: OutboxTopic<QueuedAttempt> = {
  name: 'webhook.deliver',
  schema: z.object({ deliveryId: z.uuid(), turn: z.int() }),
};

/** Logs a delivery and queues its first attempt. Returns its id. */
export async function queueDelivery(change: Change, endpointId: string, event: string, data: object): Promise<string> {
  const body = JSON.stringify({ type: event, timestamp: change.now.toISOString(), data });
  const { id, turn } = await change.tx.webhookDelivery.create({
    data: { endpointId, event, body, createdAt: change.now },
  });
  await change.enqueue(DELIVER_WEBHOOK, { deliveryId: id, turn });
  return id;
}

/** Sends an event to its subscribers once the change commits. `describe` is called only if there is one. */
export async function publishWebhook(
  change: Change,
  event: WebhookEvent,
  describe: () => object | Promise<object>,
): Promise<void> {
  // Events for an endpoint that is off are logged as failed, so that an admin can send them again later.
  const endpoints = await change.tx.webhookEndpoint.findMany({ where: { removedAt: null, events: { has: event } } });
  if (endpoints.length === 0) return;
  const data = await describe();
  for (const { id } of endpoints) await queueDelivery(change, id, event, data);
}
