import { Module } from '@nestjs/common';
import { z } from 'zod';
import { mendSupplierKeys } from '../catalog/index.js';
import { Changes, Outbox, systemActor } from '../platform/index.js';
import { AttachmentsController } from './lots/attachments.controller.js';
import { CorrectionsController } from './lots/corrections.controller.js';
import { DecisionsController } from './lots/decisions.controller.js';
import { LotsController } from './lots/lots.controller.js';
import { NonconformancesController } from './lots/nonconformances.controller.js';
import { SamplingModule } from './sampling/sampling.module.js';
import { ConcernsController } from './units/concerns/concerns.controller.js';
import { FindingsController } from './units/findings/findings.controller.js';
import { mendSerialKeys } from './units/mend-keys.js';
import { PhotosModule } from './units/photos/photos.module.js';
import { UnitsController } from './units/units.controller.js';

/** Queued by a migration that changes what makes two names the same. */
const MEND_KEYS = { name: 'keys.mend', schema: z.object({}) };

@Module({
  imports: [PhotosModule, SamplingModule],
  controllers: [
    LotsController,
    DecisionsController,
    NonconformancesController,
    UnitsController,
    FindingsController,
    ConcernsController,
    CorrectionsController,
    AttachmentsController,
  ],
})
export class InspectionModule {
  constructor(changes: Changes, outbox: Outbox) {
    outbox.handle(MEND_KEYS, async () => {
      for (const mend of [mendSupplierKeys, mendSerialKeys]) await changes.run(systemActor('Upgrade'), mend);
    });
  }
}
