import { Webhook } from 'standardwebhooks';
import type { WebhookDelivery, WebhookEndpoint } from '../../platform/index.js';

/** Well under the outbox's lease, so that no second process starts the same attempt. */
const TIMEOUT_MS = 10_000;

export interface PostResult {
  httpStatus: number | null;
  failure: string | null;
}

function failureOf(error: unknown): string {
  if (error instanceof Error && error.name === 'TimeoutError') return 'timeout';
  const { code, message } = (error as { cause?: { code?: string; message?: string } }).cause ?? {};
  return code ?? message ?? 'network-error';
}

/** One attempt, as Standard Webhooks has it. A redirect is not followed, and the answer's body is not read. */
export async function postSigned(
  endpoint: WebhookEndpoint,
  { id, body }: WebhookDelivery,
  now: Date,
): Promise<PostResult> {
  const { secret, oldSecret, oldSecretTo } = endpoint;
  const secrets = oldSecret && oldSecretTo && now < oldSecretTo ? [secret, oldSecret] : [secret];
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'PanelGate',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': secrets.map((key) => new Webhook(key).sign(id, now, body)).join(' '),
  };
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(endpoint.url, { method: 'POST', headers, body, redirect: 'manual', signal });
    await response.body?.cancel().catch(() => undefined);
    return { httpStatus: response.status, failure: null };
  } catch (error) {
    return { httpStatus: null, failure: failureOf(error) };
  }
}
