import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { openPhotoStore } from '@panelgate/backbone';
import { ApiConfig } from '../config.js';
import { Database } from '../database/database.js';
import { Changes } from './changes.js';
import { Chores } from './chores.js';
import { Files } from './files.js';
import { Live } from './live.js';
import { Outbox } from './outbox.js';

/** The kinds of I/O that every subject may inject. */
@Module({})
export class CoreModule implements OnApplicationShutdown {
  constructor(private readonly database: Database) {}

  static with(config: ApiConfig): DynamicModule {
    return {
      module: CoreModule,
      global: true,
      providers: [
        { provide: ApiConfig, useValue: config },
        { provide: Database, useFactory: () => new Database(config.services.databaseUrl) },
        { provide: Files, useFactory: () => openPhotoStore(config.services) },
        {
          provide: Changes,
          inject: [Database, Outbox],
          useFactory: (database: Database, outbox: Outbox) => new Changes(database, config.demo, () => outbox.wake()),
        },
        Chores,
        Live,
        Outbox,
      ],
      exports: [ApiConfig, Database, Files, Changes, Chores, Live, Outbox],
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.database.$disconnect();
  }
}
