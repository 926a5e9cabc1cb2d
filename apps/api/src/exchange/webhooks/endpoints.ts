import type { AuditVerb } from '@panelgate/contracts';
import { randomBytes } from 'node:crypto';
import { type Change, found, type Tx, type WebhookEndpoint } from '../../platform/index.js';
import { requireAllowed } from './allowed-hosts.js';
import {
  type EndpointChanges,
  type EndpointFields,
  endpointSchema,
  type EndpointView,
  type IssuedEndpoint,
} from './schemas.js';

const OLD_SECRET_MS = 24 * 3_600_000;

function newSigningSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}

export function showEndpoint(endpoint: WebhookEndpoint): EndpointView {
  return endpointSchema.parse(endpoint);
}

export async function findEndpoint(tx: Tx, id: string): Promise<WebhookEndpoint> {
  return found(await tx.webhookEndpoint.findUnique({ where: { id, removedAt: null } }), 'webhook');
}

/** Everyone may read the trail, and a receiver's path or query may hold a key of its own. */
export function auditEndpoint(
  change: Change,
  verb: AuditVerb<'webhook'>,
  endpoint: WebhookEndpoint,
  more: object = {},
): void {
  change.audit({
    action: `webhook.${verb}`,
    subject: 'webhook',
    subjectId: endpoint.id,
    details: { ...forTrail(endpoint), ...more },
  });
}

function forTrail({ name, url, events, state }: WebhookEndpoint): object {
  return { name, host: new URL(url).host, events, state };
}

export async function addEndpoint(change: Change, fields: EndpointFields): Promise<IssuedEndpoint> {
  await requireAllowed(change.tx, fields.url);
  const secret = newSigningSecret();
  const endpoint = await change.tx.webhookEndpoint.create({ data: { ...fields, secret, createdAt: change.now } });
  auditEndpoint(change, 'added', endpoint);
  return { ...showEndpoint(endpoint), secret };
}

export async function changeEndpoint(change: Change, id: string, changes: EndpointChanges): Promise<EndpointView> {
  const before = await findEndpoint(change.tx, id);
  if (changes.url !== undefined) await requireAllowed(change.tx, changes.url);
  const endpoint = await change.tx.webhookEndpoint.update({ where: { id }, data: changes });
  auditEndpoint(change, 'changed', endpoint, { before: forTrail(before) });
  return showEndpoint(endpoint);
}

export async function renewSecret(change: Change, id: string): Promise<IssuedEndpoint> {
  const { secret: oldSecret } = await findEndpoint(change.tx, id);
  const data = { secret: newSigningSecret(), oldSecret, oldSecretTo: new Date(change.now.getTime() + OLD_SECRET_MS) };
  const endpoint = await change.tx.webhookEndpoint.update({ where: { id }, data });
  auditEndpoint(change, 'secret-renewed', endpoint);
  return { ...showEndpoint(endpoint), secret: data.secret };
}

export async function removeEndpoint(change: Change, id: string): Promise<void> {
  auditEndpoint(change, 'removed', await findEndpoint(change.tx, id));
  await change.tx.webhookEndpoint.update({ where: { id }, data: { removedAt: change.now, state: 'paused' } });
}
