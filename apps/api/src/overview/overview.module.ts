import { Module } from '@nestjs/common';
import { ImpactController } from './draft-impact/impact.controller.js';
import { ReportsController } from './reports/reports.controller.js';
import { TodayController } from './today/today.controller.js';

@Module({ controllers: [ImpactController, ReportsController, TodayController] })
export class OverviewModule {}
