import { type DynamicModule, Module } from '@nestjs/common';
import { CatalogModule } from './catalog/index.js';
import { DemoModule } from './demo/index.js';
import { ExchangeModule } from './exchange/index.js';
import { IdentityModule } from './identity/index.js';
import { InspectionModule } from './inspection/index.js';
import { LabModule } from './lab/index.js';
import { OperationsModule } from './operations/index.js';
import { OverviewModule } from './overview/index.js';
import { type ApiConfig, PlatformModule } from './platform/index.js';
import { RigsModule } from './rigs/index.js';
import { SupplierQualityModule } from './supplier-quality/index.js';

@Module({
  imports: [
    IdentityModule,
    CatalogModule,
    InspectionModule,
    RigsModule,
    LabModule,
    SupplierQualityModule,
    ExchangeModule,
    OverviewModule,
    OperationsModule,
    DemoModule,
  ],
})
export class AppModule {
  static with(config: ApiConfig): DynamicModule {
    return { module: AppModule, imports: [PlatformModule.with(config)] };
  }
}
