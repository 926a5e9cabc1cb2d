import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type Change, Changes, Outbox, type OutboxTopic, systemActor } from '../../platform/index.js';
import { updateWarnings } from '../warnings/update-warnings.js';
import { refreshFirstSample } from './first-sample.js';
import type { Stream } from './scope.js';

const LOOK_AGAIN: OutboxTopic<Stream> = {
  name: 'supplier.look-again',
  schema: z.object({ supplierId: z.uuid(), module: z.string() }),
};

const WATCH = systemActor('Supplier watch');

/** Keeps each lot's figures in step with it. The charts are read after the commit, so that no signature waits for them. */
@Injectable()
export class SupplierWatch {
  constructor(changes: Changes, outbox: Outbox) {
    const refresh = async (change: Change, { lotId }: { lotId: string }): Promise<void> => {
      const stream = await refreshFirstSample(change.tx, lotId);
      if (stream) await change.enqueue(LOOK_AGAIN, stream);
    };
    changes.on('unit.judged', refresh);
    changes.on('lot.decided', refresh);
    changes.on('lot.reopened', refresh);
    changes.on('lot.replanned', refresh);
    changes.on('lot.cancelled', refresh);
    changes.on('lot.corrected', async (change, event) => {
      await refresh(change, event);
      await change.enqueue(LOOK_AGAIN, { supplierId: event.before.supplierId, module: event.before.moduleId });
    });
    changes.on('supplier.lots-moved', async (change, { fromId, toId }) => {
      for (const scheme of await change.tx.samplingScheme.findMany({ where: { supplierId: { in: [fromId, toId] } } }))
        await change.enqueue(LOOK_AGAIN, { supplierId: scheme.supplierId, module: scheme.moduleId });
    });
    changes.on('switching.changed', (change, { supplierId, moduleId }) =>
      change.enqueue(LOOK_AGAIN, { supplierId, module: moduleId }),
    );
    outbox.handle(LOOK_AGAIN, (stream) => changes.run(WATCH, (change) => updateWarnings(change, stream)));
  }
}
