import { Module } from '@nestjs/common';
import { CorrectiveActionsController } from './corrective-actions/corrective-actions.controller.js';
import { SupplierLinkController } from './corrective-actions/supplier-link.controller.js';
import { SupplierWatch } from './scorecard/supplier-watch.js';
import { SuppliersController } from './scorecard/suppliers.controller.js';

@Module({
  controllers: [CorrectiveActionsController, SupplierLinkController, SuppliersController],
  providers: [SupplierWatch],
})
export class SupplierQualityModule {}
