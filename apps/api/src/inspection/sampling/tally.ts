import { binomialAtLeast } from '@panelgate/statistics';
import { isDefective, lotPlansSchema, type LotTally, PLAN_CLASSES, type Verdict } from '@panelgate/contracts';
import { tallyLot } from '@panelgate/sampling';
import type { Lot, Tx, Unit } from '../../platform/index.js';
import { writeTally } from '../lifecycle/write-lot.js';

type Judged = Pick<Unit, 'verdict' | 'pendingCount'> & Partial<Pick<Unit, 'standingDefect'>>;

export const JUDGED = { verdict: true, pendingCount: true, standingDefect: true } as const;

/** The verdict as it counts: a known defect goes on counting while new photos are analysed. */
export function verdictOf({ verdict, standingDefect = null }: Omit<Judged, 'pendingCount'>): Verdict | null {
  return (verdict ?? standingDefect) as Verdict | null;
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
  return tx.unit.findMany({ where: { lotId, purpose: 'sample' }, orderBy: { position: 'asc' }, select: JUDGED });
}

/** Brings the figures that lists show up to date. The lot must be locked. */
export async function refreshTally(tx: Tx, lot: Lot): Promise<void> {
  const sample = await sampleOf(tx, lot.id);
  const { recommendation, sampleSize } = tallyOf(lot, sample);
  await writeTally(tx, lot.id, { recommendation, sampleSize, unitCount: sample.length });
}

/** Minor defectives that are less likely than this at their AQL are no longer what a good lot holds. */
const RARE = 0.01;

/**
 * How many defectives lie beyond the sample of a class that would reject the lot if they counted. The standard leaves
 * them out, but nobody should accept a lot without having seen them. The odd minor one is what its AQL expects.
 */
export function uncountedOf(lot: Pick<Lot, 'plans'>, { classes }: LotTally, sample: Judged[]): number {
  const plans = lotPlansSchema.parse(lot.plans);
  const places = new Set<number>();
  for (const name of PLAN_CLASSES) {
    const [tally, plan] = [classes[name], plans[name]];
    if (!tally) continue;
    const beyond = sample.flatMap((unit, index) => {
      const verdict = verdictOf(unit);
      return index >= tally.sampleSize && (name === 'total' ? isDefective(verdict) : verdict === name) ? [index] : [];
    });
    const all = tally.defectives + beyond.length;
    if (beyond.length === 0 || all < tally.reject) continue;
    const isMinor = name === 'minor' || name === 'total';
    if (plan && isMinor && binomialAtLeast(all, sample.length, plan.aql / 100) >= RARE) continue;
    for (const index of beyond) places.add(index);
  }
  return places.size;
}
