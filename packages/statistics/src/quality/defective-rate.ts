import { binomialAtLeast, type Interval, proportionInterval } from '../proportion.js';

/** A lot's first sample. It is curtailed when fewer units were inspected than planned. */
export interface FirstSample {
  planned: number;
  inspected: number;
  defective: number;
  /** The last unit inspected was defective, as it is when inspection stops on reaching Re. */
  endedOnDefective: boolean;
}

/** What samples contribute to a rate. The fields add up over lots, so a database can sum them. */
export interface RateTerms {
  /** The units that the samples stand for. */
  weight: number;
  /** The defectives among those. */
  weightedDefective: number;
  /** The sum of weight² / inspected, which is the weight itself unless a sample was curtailed. */
  varianceWeight: number;
}

/**
 * Lots are curtailed because they are bad, so leaving them out flatters a supplier, and so does counting their few
 * units beside the full samples of good lots. A curtailed sample therefore stands for its planned size, at the rate
 * (d - 1) / (n - 1), which is unbiased where the d-th defective stopped the inspection. A lone defective gives no rate
 * to carry forward, so such a sample stands only for itself.
 */
export function rateTermsOf({ planned, inspected, defective, endedOnDefective }: FirstSample): RateTerms {
  if (inspected >= planned || defective < 2) {
    return { weight: inspected, weightedDefective: defective, varianceWeight: inspected };
  }
  const rate = endedOnDefective ? (defective - 1) / (inspected - 1) : defective / inspected;
  return { weight: planned, weightedDefective: planned * rate, varianceWeight: planned ** 2 / inspected };
}

export function sumRateTerms(terms: readonly RateTerms[]): RateTerms {
  const sum = (field: keyof RateTerms): number => terms.reduce((total, term) => total + term[field], 0);
  return { weight: sum('weight'), weightedDefective: sum('weightedDefective'), varianceWeight: sum('varianceWeight') };
}

/** The plain sample that would tell as much (Kish's effective size). */
function effectiveSample({ weight, weightedDefective, varianceWeight }: RateTerms): { count: number; size: number } {
  const size = weight * (weight / varianceWeight);
  return { size, count: Math.min(size, weightedDefective * (size / weight)) };
}

/** The fraction defective with its 95% interval, which is the exact one when no sample was curtailed. */
export function defectiveRate(terms: RateTerms): (Interval & { rate: number }) | null {
  if (terms.weight === 0) return null;
  const { count, size } = effectiveSample(terms);
  return { rate: terms.weightedDefective / terms.weight, ...proportionInterval(count, size) };
}

export type Change = 'worse' | 'steady' | 'better';

/** Whether the defectives fall on one side more than chance allows: a conditional binomial test, two-sided at 5%. */
export function rateChange(earlier: RateTerms, recent: RateTerms): Change {
  if (earlier.weight === 0 || recent.weight === 0) return 'steady';
  const before = effectiveSample(earlier);
  const after = effectiveSample(recent);
  const defectives = before.count + after.count;
  const recentShare = after.size / (before.size + after.size);
  if (binomialAtLeast(after.count, defectives, recentShare) < 0.025) return 'worse';
  return binomialAtLeast(before.count, defectives, 1 - recentShare) < 0.025 ? 'better' : 'steady';
}
