import type { Change, SamplingScheme } from '../../platform/index.js';
import { refreshSwitching } from './switching/refresh-switching.js';

/** The scheme of a supplier's module, made on first use. */
export async function ensureScheme(change: Change, supplierId: string, moduleId: string): Promise<SamplingScheme> {
  const { samplingScheme } = change.tx;
  const where = { supplierId_moduleId: { supplierId, moduleId } };
  const existing = await samplingScheme.findUnique({ where });
  if (existing) return existing;
  const [created] = await samplingScheme.createManyAndReturn({
    data: [{ supplierId, moduleId }],
    skipDuplicates: true,
  });
  if (created) await refreshSwitching(change, created.id);
  return samplingScheme.findUniqueOrThrow({ where });
}
