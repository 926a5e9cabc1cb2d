import {
  announce,
  type Change,
  type Changes,
  type Database,
  systemActor,
  type WebhookDelivery,
  type WebhookEndpoint,
} from '../../platform/index.js';
import { isAllowed } from './allowed-hosts.js';
import { auditEndpoint } from './endpoints.js';
import { type PostResult, postSigned } from './post-signed.js';
import { DELIVER_WEBHOOK, type QueuedAttempt } from './publish.js';

const MINUTE = 60;
const HOUR = 3600;
/** Seconds between attempts. Together they outlast a receiver that is down for a weekend. */
const RETRY_DELAYS = [5, 30, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 24 * HOUR, 24 * HOUR];
const GONE = 410;

interface Attempt extends PostResult {
  at: Date;
  durationMs: number;
}

async function reasonToHoldBack(database: Database, { state, url }: WebhookEndpoint): Promise<string | null> {
  if (state !== 'active') return 'endpoint-off';
  return (await isAllowed(database, url)) ? null : 'host-not-allowed';
}

async function record(change: Change, delivery: WebhookDelivery, attempt: Attempt, mayRetry: boolean): Promise<void> {
  const { tx } = change;
  const { id, turn, endpointId } = delivery;
  const httpStatus = attempt.httpStatus ?? 0;
  const delivered = httpStatus >= 200 && httpStatus < 300;
  const delay = mayRetry && !delivered && httpStatus !== GONE ? RETRY_DELAYS[turn] : undefined;
  const nextAttemptAt = delay === undefined ? null : new Date(change.now.getTime() + delay * 1000);
  const status = delivered ? 'delivered' : nextAttemptAt ? 'pending' : 'failed';

  await tx.webhookAttempt.create({ data: { ...attempt, deliveryId: id } });
  // Nothing matches if an admin has sent it again meanwhile: that newer turn decides.
  const { count } = await tx.webhookDelivery.updateMany({
    where: { id, turn },
    data: { status, nextAttemptAt, turn: turn + 1 },
  });
  if (count > 0 && nextAttemptAt)
    await change.enqueue(DELIVER_WEBHOOK, { deliveryId: id, turn: turn + 1 }, nextAttemptAt);
  if (httpStatus === GONE) {
    auditEndpoint(
      change,
      'gone',
      await tx.webhookEndpoint.update({ where: { id: endpointId }, data: { state: 'gone' } }),
    );
  }
  await announce(tx, { subject: 'webhook-delivery', id, quiet: true });
}

export async function attemptDelivery(
  database: Database,
  changes: Changes,
  { deliveryId, turn }: QueuedAttempt,
): Promise<void> {
  const delivery = await database.webhookDelivery.findUnique({
    where: { id: deliveryId, turn },
    include: { endpoint: true },
  });
  if (!delivery) return;
  const at = new Date();
  const heldBack = await reasonToHoldBack(database, delivery.endpoint);
  const result = heldBack ? { httpStatus: null, failure: heldBack } : await postSigned(delivery.endpoint, delivery, at);
  const attempt = { ...result, at, durationMs: Date.now() - at.getTime() };
  await changes.run(systemActor('Webhooks'), (change) => record(change, delivery, attempt, heldBack === null));
}
