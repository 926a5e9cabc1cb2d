import type { SupplierChange } from '../../catalog/index.js';
import { type Change, toJson } from '../../platform/index.js';
import { moveLots } from '../lifecycle/write-lot.js';
import { ensureScheme } from './ensure-scheme.js';
import { refreshSwitching } from './switching/refresh-switching.js';
import { settingsOf } from './terms.js';

/** Moves the lots of a merged or separated supplier, and works out both suppliers' switching again. */
export async function followMerge(change: Change, moved: SupplierChange): Promise<void> {
  const { tx } = change;
  const { fromId, toId } = moved;
  await moveLots(change, moved);
  for (const { id, moduleId, settings } of await tx.samplingScheme.findMany({ where: { supplierId: fromId } })) {
    // A scheme that the other supplier has keeps its own settings.
    const data = { supplierId: toId, moduleId, settings: toJson(settingsOf({ settings })) };
    await tx.samplingScheme.createMany({ data, skipDuplicates: true });
    await refreshSwitching(change, (await ensureScheme(change, toId, moduleId)).id);
    await refreshSwitching(change, id);
  }
}
