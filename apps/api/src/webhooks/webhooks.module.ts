import { Module } from '@nestjs/common';
import { Changes } from '../core/changes.js';
import { Chores } from '../core/chores.js';
import { Outbox } from '../core/outbox.js';
import { Database } from '../database/database.js';
import { attemptDelivery } from './attempt-delivery.js';
import { forgetOldDeliveries } from './deliveries.js';
import { publishLotEvents } from './lot-events.js';
import { DELIVER_WEBHOOK } from './publish.js';
import { WebhooksController } from './webhooks.controller.js';

const DAY_MS = 86_400_000;

@Module({ controllers: [WebhooksController] })
export class WebhooksModule {
  constructor(database: Database, changes: Changes, outbox: Outbox, chores: Chores) {
    publishLotEvents(changes);
    outbox.handle(DELIVER_WEBHOOK, (attempt) => attemptDelivery(database, changes, attempt));
    chores.every(DAY_MS, 'old webhook deliveries', () => forgetOldDeliveries(database));
  }
}
