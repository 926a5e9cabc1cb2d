import { Module } from '@nestjs/common';
import { PhotosModule } from '../inspection/index.js';
import { Changes, Database, Files, Outbox, Scheduler } from '../platform/index.js';
import { applyRetention, ORIGINALS_DROPPED, removeOriginals } from './retention.js';
import { Metrics } from './status/metrics.js';
import { SystemStatus } from './status/system-status.js';
import { SystemController } from './status/system.controller.js';

const HOUR_MS = 3600_000;

@Module({ imports: [PhotosModule], controllers: [SystemController], providers: [SystemStatus, Metrics] })
export class OperationsModule {
  constructor(database: Database, changes: Changes, files: Files, scheduler: Scheduler, outbox: Outbox) {
    const services = { database, changes, files };
    scheduler.every(HOUR_MS, 'unfinished uploads', () => files.sweep());
    scheduler.every(HOUR_MS, 'retention', (stopping) => applyRetention(services, new Date(), stopping));
    outbox.handle(ORIGINALS_DROPPED, (dropped) => removeOriginals(services, dropped));
  }
}
