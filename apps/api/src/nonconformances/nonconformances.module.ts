import { Module } from '@nestjs/common';
import { NonconformancesController } from './nonconformances.controller.js';

@Module({ controllers: [NonconformancesController] })
export class NonconformancesModule {}
