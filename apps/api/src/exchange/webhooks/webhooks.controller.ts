import { Body, Controller, Delete, Get, Patch, Post, Put, Query, type StreamableFile } from '@nestjs/common';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersNothing,
  Caller,
  Changes,
  Database,
  type Formatted,
  IdParam,
  LIST_FORMAT,
  listOrExport,
  type Page,
  pageSchema,
  readSettings,
  type Tx,
  writeSettings,
} from '../../platform/index.js';
import { WEBHOOK_SETTINGS, type WebhookSettings, webhookSettingsSchema } from './allowed-hosts.js';
import { DELIVERIES_EXPORT, listDeliveries, sendAgain, sendTest } from './deliveries.js';
import { addEndpoint, changeEndpoint, removeEndpoint, renewSecret, showEndpoint } from './endpoints.js';
import {
  type DeliveryQuery,
  deliveryQuerySchema,
  deliverySchema,
  type DeliveryView,
  type EndpointChanges,
  endpointChangesSchema,
  type EndpointFields,
  endpointFieldsSchema,
  endpointSchema,
  type EndpointView,
  type IssuedEndpoint,
  issuedEndpointSchema,
} from './schemas.js';

@Controller('api/v1')
export class WebhooksController {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
  ) {}

  @Get('settings/webhooks')
  @Allow('administer')
  @Answers(webhookSettingsSchema, 'Read the hosts that webhooks may call')
  readHosts(): Promise<WebhookSettings> {
    return readSettings(this.database, WEBHOOK_SETTINGS);
  }

  @Put('settings/webhooks')
  @Allow('administer')
  @Answers(webhookSettingsSchema, 'Replace the hosts that webhooks may call')
  writeHosts(
    @Caller() actor: Actor,
    @Body({ schema: webhookSettingsSchema }) body: WebhookSettings,
  ): Promise<WebhookSettings> {
    return this.changes.run(actor, (change) => writeSettings(change, WEBHOOK_SETTINGS, body));
  }

  @Get('webhooks')
  @Allow('administer')
  @Answers(z.array(endpointSchema), 'List webhooks')
  async list(): Promise<EndpointView[]> {
    const rows = await this.database.webhookEndpoint.findMany({ where: { removedAt: null }, orderBy: { id: 'asc' } });
    return rows.map(showEndpoint);
  }

  @Post('webhooks')
  @Allow('administer')
  @Answers(issuedEndpointSchema, 'Add a webhook; its signing secret is shown this once', 201)
  add(@Caller() actor: Actor, @Body({ schema: endpointFieldsSchema }) body: EndpointFields): Promise<IssuedEndpoint> {
    return this.changes.run(actor, (change) => addEndpoint(change, body));
  }

  @Patch('webhooks/:id')
  @Allow('administer')
  @Answers(endpointSchema, 'Change, pause or resume a webhook')
  change(
    @Caller() actor: Actor,
    @IdParam() id: string,
    @Body({ schema: endpointChangesSchema }) body: EndpointChanges,
  ): Promise<EndpointView> {
    return this.changes.run(actor, (change) => changeEndpoint(change, id, body));
  }

  @Delete('webhooks/:id')
  @Allow('administer')
  @AnswersNothing('Remove a webhook; its deliveries stay in the log')
  remove(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.changes.run(actor, (change) => removeEndpoint(change, id));
  }

  @Post('webhooks/:id/secret')
  @Allow('administer')
  @Answers(issuedEndpointSchema, 'Issue a new signing secret; the old one signs too for 24 hours', 201)
  renew(@Caller() actor: Actor, @IdParam() id: string): Promise<IssuedEndpoint> {
    return this.changes.run(actor, (change) => renewSecret(change, id));
  }

  @Post('webhooks/:id/test')
  @Allow('administer')
  @Answers(deliverySchema, 'Send a ping', 202)
  test(@Caller() actor: Actor, @IdParam() id: string): Promise<DeliveryView> {
    return this.changes.run(actor, (change) => sendTest(change, id));
  }

  @Get('webhook-deliveries')
  @Allow('administer')
  @Answers(pageSchema(deliverySchema), 'List deliveries with their attempts, newest first')
  deliveries(
    @Query({ schema: deliveryQuerySchema.extend(LIST_FORMAT) }) query: Formatted<DeliveryQuery>,
  ): Promise<Page<DeliveryView> | StreamableFile> {
    // At one moment, or a delivery could show the attempt that succeeded and still be pending.
    const list = (_tx: Tx, page: DeliveryQuery): Promise<Page<DeliveryView>> =>
      this.database.$transaction((tx) => listDeliveries(tx, page), { isolationLevel: 'RepeatableRead' });
    return listOrExport(this.database, query, list, DELIVERIES_EXPORT);
  }

  @Post('webhook-deliveries/:id/resend')
  @Allow('administer')
  @Answers(deliverySchema, 'Send a delivery again now, under the same id', 202)
  resend(@Caller() actor: Actor, @IdParam() id: string): Promise<DeliveryView> {
    return this.changes.run(actor, (change) => sendAgain(change, id));
  }
}
