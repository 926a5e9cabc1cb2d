import { randomInt } from 'node:crypto';
import type { Lot, Tx } from '../../platform/index.js';
import { settingsOf } from './terms.js';
type Stream = Pick<Lot, 'supplierId' | 'moduleId'>;

/**
 * Dodge and Perry's SkSP-2: how many lots go to one inspected, or null while every lot is. Any outcome but a plain
 * acceptance starts the count again, and so does a failure found later, in the lab, on the line or in the field.
 */
export async function skipRateOf(tx: Tx, { supplierId, moduleId }: Stream): Promise<number | null> {
  const scheme = await tx.samplingScheme.findUnique({ where: { supplierId_moduleId: { supplierId, moduleId } } });
  const rule = scheme && settingsOf(scheme).skipLot;
  if (!rule || (scheme.state !== 'normal' && scheme.state !== 'reduced')) return null;
  const stream = { supplierId, moduleId, practice: false };
  const decisions = await tx.decision.findMany({
    where: { inForceFor: { ...stream, resubmissionOfId: null }, outcome: { not: 'skip' } },
    orderBy: [{ decidedAt: 'desc' }, { id: 'desc' }],
    select: { outcome: true, decidedAt: true },
    take: rule.after,
  });
  if (decisions.length < rule.after || decisions.some(({ outcome }) => outcome !== 'accept')) return null;
  const [failures, failing] = await Promise.all([
    tx.nonconformance.count({
      where: { lot: stream, withdrawnAt: null, openedAt: { gte: decisions.at(-1)?.decidedAt } },
    }),
    tx.lot.count({ where: { ...stream, status: 'open', recommendation: 'reject' } }),
  ]);
  return failures + failing === 0 ? rule.oneIn : null;
}

/** Drawn once at receipt and by chance, so that neither the supplier nor the inspector can choose the lot. */
export async function drawSkip(tx: Tx, stream: Stream): Promise<boolean> {
  const oneIn = await skipRateOf(tx, stream);
  return oneIn !== null && randomInt(oneIn) !== 0;
}
