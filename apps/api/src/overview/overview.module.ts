import { Module } from '@nestjs/common';
import { ImpactController } from './draft-impact/impact.controller.js';
import { ReportsController } from './reports/reports.controller.js';
import { ThumbnailController } from './reports/thumbnail.controller.js';
import { TodayController } from './today/today.controller.js';

@Module({ controllers: [ImpactController, ReportsController, ThumbnailController, TodayController] })
export class OverviewModule {}
