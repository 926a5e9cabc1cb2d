import { Module } from '@nestjs/common';
import { type Change, Changes } from '../../platform/index.js';
import { ensureScheme } from './ensure-scheme.js';
import { SamplingController } from './sampling.controller.js';
import { refreshSwitching } from './switching/refresh-switching.js';

async function followLot(change: Change, { lotId }: { lotId: string }): Promise<void> {
  const select = { supplierId: true, moduleId: true };
  const { supplierId, moduleId } = await change.tx.lot.findUniqueOrThrow({ where: { id: lotId }, select });
  await refreshSwitching(change, (await ensureScheme(change, supplierId, moduleId)).id, lotId);
}

@Module({ controllers: [SamplingController] })
export class SamplingModule {
  constructor(changes: Changes) {
    changes.on('lot.decided', followLot);
    changes.on('lot.reopened', followLot);
  }
}
