import { type DynamicModule, Module } from '@nestjs/common';
import { AuditModule } from './audit/audit.module.js';
import type { ApiConfig } from './config.js';
import { CoreModule } from './core/core.module.js';
import { CorrectiveActionsModule } from './corrective-actions/corrective-actions.module.js';
import { DecisionsModule } from './decisions/decisions.module.js';
import { DemoModule } from './demo/demo.module.js';
import { FindingsModule } from './findings/findings.module.js';
import { EventsController } from './http/events.controller.js';
import { HealthController } from './http/health.controller.js';
import { IdempotencyModule } from './idempotency/idempotency.module.js';
import { IdentityModule } from './identity/identity.module.js';
import { LabModule } from './lab/lab.module.js';
import { LotsModule } from './lots/lots.module.js';
import { NonconformancesModule } from './nonconformances/nonconformances.module.js';
import { PhotosModule } from './photos/photos.module.js';
import { ReceivingModule } from './receiving/receiving.module.js';
import { SamplingModule } from './sampling/sampling.module.js';
import { ReportsModule } from './reports/reports.module.js';
import { RigsModule } from './rigs/rigs.module.js';
import { SettingsModule } from './settings/settings.module.js';
import { SpecsModule } from './specs/specs.module.js';
import { SuppliersModule } from './suppliers/suppliers.module.js';
import { SystemModule } from './system/system.module.js';
import { TodayModule } from './today/today.module.js';
import { UnitsModule } from './units/units.module.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [
    AuditModule,
    CorrectiveActionsModule,
    DecisionsModule,
    DemoModule,
    FindingsModule,
    IdempotencyModule,
    IdentityModule,
    LabModule,
    LotsModule,
    NonconformancesModule,
    PhotosModule,
    ReceivingModule,
    SamplingModule,
    ReportsModule,
    RigsModule,
    SettingsModule,
    SpecsModule,
    SuppliersModule,
    SystemModule,
    TodayModule,
    UnitsModule,
    WebhooksModule,
  ],
  controllers: [HealthController, EventsController],
})
export class AppModule {
  static with(config: ApiConfig): DynamicModule {
    return { module: AppModule, imports: [CoreModule.with(config)] };
  }
}
