import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { readSettings, type SettingsGroup, type Tx } from '../../platform/index.js';

const HOST_AND_PORT = /^([\p{L}\p{N}._-]+|\[[\da-f:.]+\])(?::([1-9]\d{0,4}))?$/iu;

const allowedHostSchema = z
  .string()
  .trim()
  .max(260)
  .refine((entry) => HOST_AND_PORT.test(entry) && URL.canParse(`http://${entry}`), 'must be a host or host:port');

export const webhookSettingsSchema = z.object({ allowedHosts: z.array(allowedHostSchema).max(100).default([]) });
export type WebhookSettings = z.infer<typeof webhookSettingsSchema>;

export const WEBHOOK_SETTINGS: SettingsGroup<WebhookSettings> = { key: 'webhooks', schema: webhookSettingsSchema };

function admits(entry: string, url: URL): boolean {
  const [, host, port] = HOST_AND_PORT.exec(entry) ?? [];
  const urlPort = url.port || (url.protocol === 'https:' ? '443' : '80');
  return new URL(`http://${host}`).hostname === url.hostname && (port === undefined || port === urlPort);
}

/** Receivers are on the plant's own network, so no range of addresses can be ruled out: an admin names each host. */
export async function isAllowed(tx: Tx, url: string): Promise<boolean> {
  const { allowedHosts } = await readSettings(tx, WEBHOOK_SETTINGS);
  return allowedHosts.some((entry) => admits(entry, new URL(url)));
}

export async function requireAllowed(tx: Tx, url: string): Promise<void> {
  if (await isAllowed(tx, url)) return;
  const { host } = new URL(url);
  throw new Refusal('invalid', 'host-not-allowed', `${host} is not an allowed host. Add it to the list first.`, {
    host,
  });
}
