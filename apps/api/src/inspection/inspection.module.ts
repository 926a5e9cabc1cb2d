import { Module } from '@nestjs/common';
import { DecisionsController } from './lots/decisions.controller.js';
import { LotsController } from './lots/lots.controller.js';
import { NonconformancesController } from './lots/nonconformances.controller.js';
import { SamplingModule } from './sampling/sampling.module.js';
import { ConcernsController } from './units/concerns/concerns.controller.js';
import { FindingsController } from './units/findings/findings.controller.js';
import { PhotosModule } from './units/photos/photos.module.js';
import { UnitsController } from './units/units.controller.js';

@Module({
  imports: [PhotosModule, SamplingModule],
  controllers: [
    LotsController,
    DecisionsController,
    NonconformancesController,
    UnitsController,
    FindingsController,
    ConcernsController,
  ],
})
export class InspectionModule {}
