import { Module } from '@nestjs/common';
import { z } from 'zod';
import { type Change, Changes, Outbox, systemActor } from '../../platform/index.js';
import { ensureScheme } from './ensure-scheme.js';
import { followMerge } from './follow-merge.js';
import { SamplingController } from './sampling.controller.js';
import { refreshSwitching } from './switching/refresh-switching.js';

async function followLot(change: Change, { lotId }: { lotId: string }): Promise<void> {
  const select = { supplierId: true, moduleId: true };
  const { supplierId, moduleId } = await change.tx.lot.findUniqueOrThrow({ where: { id: lotId }, select });
  await refreshSwitching(change, (await ensureScheme(change, supplierId, moduleId)).id, lotId);
}

/** Queued by a migration that changes what a history means. */
const REPLAY_SWITCHING = { name: 'switching.replay', schema: z.object({ schemeId: z.uuid() }) };

@Module({ controllers: [SamplingController] })
export class SamplingModule {
  constructor(changes: Changes, outbox: Outbox) {
    outbox.handle(REPLAY_SWITCHING, async ({ schemeId }) => {
      await changes.run(systemActor('Upgrade'), (change) => refreshSwitching(change, schemeId));
    });
    changes.on('lot.decided', followLot);
    changes.on('lot.reopened', followLot);
    changes.on('supplier.lots-moved', followMerge);
  }
}
