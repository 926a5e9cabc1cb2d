import { Module } from '@nestjs/common';
import { EquipmentController } from './equipment/equipment.controller.js';
import { LabChanges } from './lab-change.js';
import { LifeDataController } from './life-data.controller.js';
import { OverdueWork } from './planning/overdue-work.js';
import { PlanningController } from './planning/planning.controller.js';
import { RequestsController } from './requests/requests.controller.js';
import { RunsController } from './runs/runs.controller.js';
import { SamplesController } from './samples/samples.controller.js';

@Module({
  controllers: [
    EquipmentController,
    LifeDataController,
    PlanningController,
    RequestsController,
    RunsController,
    SamplesController,
  ],
  providers: [LabChanges, OverdueWork],
  exports: [LabChanges],
})
export class LabModule {}
