import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { openPhotoStore } from '@panelgate/backbone';
import { AuditController } from './audit/audit.controller.js';
import { Changes } from './changes.js';
import { ApiConfig } from './config.js';
import { Database } from './database/database.js';
import { Files } from './files.js';
import { EventsController } from './http/events.controller.js';
import { HealthController } from './http/health.controller.js';
import { IdempotencyModule } from './http/idempotency/idempotency.module.js';
import { Live } from './live.js';
import { Outbox } from './outbox.js';
import { Scheduler } from './scheduler.js';
import { SettingsController } from './settings/settings.controller.js';

/** The kinds of I/O that every subject may inject. */
@Module({})
export class PlatformModule implements OnApplicationShutdown {
  constructor(private readonly database: Database) {}

  static with(config: ApiConfig): DynamicModule {
    return {
      module: PlatformModule,
      global: true,
      imports: [IdempotencyModule],
      controllers: [AuditController, EventsController, HealthController, SettingsController],
      providers: [
        { provide: ApiConfig, useValue: config },
        { provide: Database, useFactory: () => new Database(config.services.databaseUrl) },
        { provide: Files, useFactory: () => openPhotoStore(config.services) },
        {
          provide: Changes,
          inject: [Database, Outbox],
          useFactory: (database: Database, outbox: Outbox) => new Changes(database, config.demo, () => outbox.wake()),
        },
        Scheduler,
        Live,
        Outbox,
      ],
      exports: [ApiConfig, Database, Files, Changes, Scheduler, Live, Outbox],
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.database.$disconnect();
  }
}
