import { Module } from '@nestjs/common';
import { CorrectiveActionsController } from './corrective-actions.controller.js';
import { SupplierLinkController } from './supplier-link.controller.js';

@Module({ controllers: [CorrectiveActionsController, SupplierLinkController] })
export class CorrectiveActionsModule {}
