import { isDefective, lotPlansSchema } from '@panelgate/contracts';
import { rateTermsOf } from '@panelgate/statistics';
import { isUnsettled, sampleOf, verdictOf } from '../../inspection/index.js';
import type { FirstSample, Lot, Tx } from '../../platform/index.js';
import type { Stream } from './scope.js';

type Figures = Omit<FirstSample, 'lotId'>;

/** Later stages are drawn only when the first looks doubtful, so they would overstate the rate. */
async function figuresOf(tx: Tx, lot: Lot): Promise<Figures | null> {
  const plans = Object.values(lotPlansSchema.parse(lot.plans));
  const planned = Math.max(...plans.map((plan) => plan.stages[0]?.sampleSize ?? 0));
  const ended = lot.decisionId !== null || lot.recommendation === 'reject';
  if (!ended && lot.unitCount < planned) return null;

  const judged = (await sampleOf(tx, lot.id)).slice(0, planned).filter((unit) => !isUnsettled(unit));
  if (judged.length === 0 || (!ended && judged.length < planned)) return null;
  const defects = judged.map((unit) => isDefective(verdictOf(unit)));
  const counts = { planned, inspected: judged.length, defective: defects.filter(Boolean).length };
  return { ...counts, ...rateTermsOf({ ...counts, endedOnDefective: defects.at(-1) ?? false }) };
}

/**
 * Brings a lot's one row of figures up to date. The lot must be locked. Returns its supplier and module, unless
 * nothing that reports show can have changed.
 */
export async function refreshFirstSample(tx: Tx, lotId: string): Promise<Stream | null> {
  const lot = await tx.lot.findUniqueOrThrow({ where: { id: lotId } });
  const figures = lot.resubmissionOfId === null && lot.status !== 'cancelled' ? await figuresOf(tx, lot) : null;
  const stream = { supplierId: lot.supplierId, module: lot.moduleId };
  if (figures) {
    await tx.firstSample.upsert({ where: { lotId }, create: { lotId, ...figures }, update: figures });
    return stream;
  }
  const { count } = await tx.firstSample.deleteMany({ where: { lotId } });
  return count > 0 || lot.decisionId !== null ? stream : null;
}
