import { Module, type OnModuleInit } from '@nestjs/common';
import { systemActor } from '../core/actor.js';
import { Changes } from '../core/changes.js';
import { DraftsController } from './drafts.controller.js';
import { seedModules } from './seed-modules.js';
import { SpecsController } from './specs.controller.js';

@Module({ controllers: [SpecsController, DraftsController] })
export class SpecsModule implements OnModuleInit {
  constructor(private readonly changes: Changes) {}

  onModuleInit(): Promise<void> {
    return this.changes.run(systemActor('PanelGate'), seedModules);
  }
}
