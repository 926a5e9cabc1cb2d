import { type OcSubject, type OperatingPoint, operatingPoint } from './operating-point.js';

/** Enough for the worst plan of the tables: AQL 1000 is 10 defects a unit. */
const MOST_DEFECTS_PER_UNIT = 100;
const HALVINGS = 44;
const GRID_STEPS = 32;
const REFINEMENTS = 5;

function worstQuality({ model }: OcSubject): number {
  return model === 'poisson' ? MOST_DEFECTS_PER_UNIT : 1;
}

/** The best quality that is accepted no more often than `pa`. Null where even the worst lot is accepted more often. */
export function qualityAt(subject: OcSubject, pa: number): number | null {
  let [better, worse] = [0, worstQuality(subject)];
  if (operatingPoint(subject, worse).pa > pa) return null;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (better + worse) / 2;
    if (operatingPoint(subject, middle).pa > pa) better = middle;
    else worse = middle;
  }
  return operatingPoint(subject, worse).quality;
}

/** Where a chart of this plan can end: nearly every worse lot is rejected. */
export function curveEnd(subject: OcSubject): number {
  return qualityAt(subject, 0.01) ?? worstQuality(subject);
}

/** Evenly spaced points, both ends included. */
export function ocCurve(subject: OcSubject, from: number, to: number, steps: number): OperatingPoint[] {
  return Array.from({ length: steps + 1 }, (_, step) =>
    operatingPoint(subject, Math.min(to, from + ((to - from) * step) / steps)),
  );
}

/** The peak of the AOQ curve. A narrowing grid finds it even where whole units make the curve a staircase. */
function aoqPeak(subject: OcSubject): OperatingPoint {
  const end = curveEnd(subject);
  let peak = operatingPoint(subject, 0);
  let reach = end;
  for (let round = 0; round < REFINEMENTS; round++) {
    const [from, to] = [Math.max(0, peak.quality - reach), Math.min(end, peak.quality + reach)];
    peak = ocCurve(subject, from, to, GRID_STEPS).reduce((best, point) => (point.aoq > best.aoq ? point : best), peak);
    reach = (to - from) / GRID_STEPS;
  }
  return peak;
}

/** All as fractions. */
export interface PlanRisks {
  /** The chance of rejecting a lot that is exactly at the AQL. */
  producersRisk: number;
  /** The qualities that are accepted 95%, 50% and 10% of the time. The last is the limiting quality, or LTPD. */
  producersQuality: number | null;
  indifferenceQuality: number | null;
  limitingQuality: number | null;
  /** The worst average outgoing quality, and the incoming quality at which it occurs. */
  aoql: number;
  aoqlAt: number;
}

/** A lot of known size meets its AQL with the whole defectives that fit within it. */
function qualityOfAql({ model, plan, lotSize }: OcSubject, aql: number): number {
  const countsUnits = model === 'hypergeometric' || plan.fullInspection;
  if (!countsUnits || lotSize === undefined) return aql / 100;
  return Math.floor((lotSize * Math.round(aql * 1000)) / 100_000) / lotSize;
}

/** The consumer's risk at any quality is `operatingPoint`'s Pa there. */
export function planRisks(subject: OcSubject, aql: number): PlanRisks {
  const peak = aoqPeak(subject);
  return {
    producersRisk: 1 - operatingPoint(subject, qualityOfAql(subject, aql)).pa,
    producersQuality: qualityAt(subject, 0.95),
    indifferenceQuality: qualityAt(subject, 0.5),
    limitingQuality: qualityAt(subject, 0.1),
    aoql: peak.aoq,
    aoqlAt: peak.quality,
  };
}
