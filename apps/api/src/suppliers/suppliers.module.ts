import { Module } from '@nestjs/common';
import { DemoHistory } from './demo/demo-history.js';
import { SupplierWatch } from './supplier-watch.js';
import { SuppliersController } from './suppliers.controller.js';

@Module({ controllers: [SuppliersController], providers: [SupplierWatch, DemoHistory] })
export class SuppliersModule {}
