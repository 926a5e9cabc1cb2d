import { Module, type OnModuleInit } from '@nestjs/common';
import { Changes, systemActor } from '../platform/index.js';
import { DraftsController } from './modules/drafts.controller.js';
import { seedModules } from './modules/seed-modules.js';
import { SpecsController } from './modules/specs.controller.js';
import { SupplierNamesController } from './suppliers/names.controller.js';

@Module({ controllers: [SpecsController, DraftsController, SupplierNamesController] })
export class CatalogModule implements OnModuleInit {
  constructor(private readonly changes: Changes) {}

  onModuleInit(): Promise<void> {
    return this.changes.run(systemActor('PanelGate'), seedModules);
  }
}
