import { lineOfText } from '@panelgate/contracts';
import { z } from 'zod';
import { pageQuerySchema } from '../../platform/index.js';

export const WEBHOOK_EVENTS = [
  'lot.received',
  'lot.decided',
  'lot.sorted',
  'lot.reopened',
  'lot.corrected',
  'lot.cancelled',
  'stock.moved',
  'supplier.warning',
] as const;
export type WebhookEvent = (typeof WEBHOOK_EVENTS)[number];

function isPlainHttpUrl(text: string): boolean {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return false;
  const { username, password } = new URL(text);
  return username === '' && password === '';
}

export const endpointFieldsSchema = z.object({
  name: lineOfText(100),
  url: lineOfText(2000).refine(isPlainHttpUrl, 'must be an http or https address with no user name or password'),
  events: z.array(z.enum(WEBHOOK_EVENTS)).min(1, 'must name at least one event').max(50),
});
export type EndpointFields = z.infer<typeof endpointFieldsSchema>;

export const endpointChangesSchema = endpointFieldsSchema.extend({ state: z.enum(['active', 'paused']) }).partial();
export type EndpointChanges = z.infer<typeof endpointChangesSchema>;

export const endpointSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    url: z.string(),
    events: z.array(z.enum(WEBHOOK_EVENTS)),
    state: z.enum(['active', 'paused', 'gone']).describe('`gone`: the receiver answered 410'),
  })
  .meta({ id: 'WebhookEndpoint' });
export type EndpointView = z.infer<typeof endpointSchema>;

export const issuedEndpointSchema = endpointSchema.extend({ secret: z.string() });
export type IssuedEndpoint = z.infer<typeof issuedEndpointSchema>;

const deliveryStatusSchema = z.enum(['pending', 'delivered', 'failed']);

export const deliverySchema = z
  .object({
    id: z.uuid(),
    endpoint: z.object({ id: z.uuid(), name: z.string() }),
    event: z.string(),
    body: z.string(),
    status: deliveryStatusSchema,
    createdAt: z.iso.datetime(),
    nextAttemptAt: z.iso.datetime().nullable(),
    attempts: z.array(
      z.object({
        at: z.iso.datetime(),
        durationMs: z.int(),
        httpStatus: z.int().nullable(),
        failure: z
          .string()
          .nullable()
          .describe('`host-not-allowed`, `endpoint-off`, `timeout`, or a network error code'),
      }),
    ),
  })
  .meta({ id: 'WebhookDelivery' });
export type DeliveryView = z.infer<typeof deliverySchema>;

export const deliveryQuerySchema = pageQuerySchema.extend({
  endpointId: z.guid().optional(),
  status: deliveryStatusSchema.optional(),
});
export type DeliveryQuery = z.infer<typeof deliveryQuerySchema>;
