import { Module } from '@nestjs/common';
import { Changes, Database, Outbox, Scheduler } from '../platform/index.js';
import { ReceivingController } from './receiving/receiving.controller.js';
import { attemptDelivery } from './webhooks/attempt-delivery.js';
import { forgetOldDeliveries } from './webhooks/deliveries.js';
import { publishLotEvents } from './webhooks/lot-events.js';
import { DELIVER_WEBHOOK, publishWebhook } from './webhooks/publish.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

const DAY_MS = 86_400_000;

@Module({ controllers: [ReceivingController, WebhooksController] })
export class ExchangeModule {
  constructor(database: Database, changes: Changes, outbox: Outbox, scheduler: Scheduler) {
    publishLotEvents(changes);
    changes.on('supplier.warned', (change, event) => publishWebhook(change, 'supplier.warning', () => event));
    outbox.handle(DELIVER_WEBHOOK, (attempt) => attemptDelivery(database, changes, attempt));
    scheduler.every(DAY_MS, 'old webhook deliveries', () => forgetOldDeliveries(database));
  }
}
