import { isDefective, lotPlansSchema, type LotTally, type Verdict } from '@panelgate/contracts';
import { tallyLot } from '@panelgate/sampling';
import type { Lot, Tx, Unit } from '../../platform/index.js';

type Judged = Pick<Unit, 'verdict' | 'pendingCount'>;

export function verdictOf({ verdict }: Pick<Unit, 'verdict'>): Verdict | null {
  return verdict as Verdict | null;
}

/** Neither known to be defective nor known to be good. */
export function isUnsettled(unit: Judged): boolean {
  return !isDefective(verdictOf(unit)) && (unit.verdict !== 'pass' || unit.pendingCount > 0);
}

/** `sample` is in draw order. A defective counts at once, but nothing is accepted while a due unit has checks to do. */
export function tallyOf(lot: Pick<Lot, 'plans'>, sample: Judged[]): LotTally {
  const verdicts = sample.map((unit) => (isUnsettled(unit) ? null : verdictOf(unit)));
  const tally = tallyLot(lotPlansSchema.parse(lot.plans), verdicts);
  const unfinished = sample
    .slice(0, tally.sampleSize)
    .filter((unit) => isUnsettled(unit) || unit.pendingCount > 0).length;
  const recommendation = tally.recommendation === 'accept' && unfinished > 0 ? 'continue' : tally.recommendation;
  return { ...tally, recommendation, unsettled: unfinished };
}

export function sampleOf(tx: Tx, lotId: string): Promise<Judged[]> {
  const select = { verdict: true, pendingCount: true };
  return tx.unit.findMany({ where: { lotId, purpose: 'sample' }, orderBy: { position: 'asc' }, select });
}

/** Brings the figures that lists show up to date. The lot must be locked. */
export async function refreshTally(tx: Tx, lot: Lot): Promise<void> {
  const sample = await sampleOf(tx, lot.id);
  const { recommendation, sampleSize } = tallyOf(lot, sample);
  await tx.lot.update({ where: { id: lot.id }, data: { recommendation, sampleSize, unitCount: sample.length } });
}
