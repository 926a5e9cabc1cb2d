import { seededRandom } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import {
  DEFAULT_GRADE_RULES,
  defectiveRate,
  gradeSupplier,
  proportionInterval,
  rankScores,
  rateChange,
  rateTermsOf,
  sumRateTerms,
} from '../src/index.js';

const whole = (defective: number, inspected: number) =>
  rateTermsOf({ planned: inspected, inspected, defective, endedOnDefective: true });

describe('defectiveRate', () => {
  it('is the plain fraction with its exact interval when every sample is whole', () => {
    const terms = sumRateTerms([whole(1, 80), whole(3, 120)]);
    expect(defectiveRate(terms)).toEqual({ rate: 0.02, ...proportionInterval(4, 200) });
    expect(defectiveRate(sumRateTerms([]))).toBeNull();
  });

  it('recovers the rate of full samples from curtailed ones, which plain counting misses by half', () => {
    const random = seededRandom(3);
    const full = [];
    const curtailed = [];
    for (let lot = 0; lot < 8000; lot++) {
      const units = Array.from({ length: 80 }, () => random() < (lot % 10 === 0 ? 0.25 : 0.005));
      const third = units.flatMap((bad, index) => (bad ? [index + 1] : []))[2];
      const seen = units.slice(0, third);
      full.push(whole(units.filter(Boolean).length, 80));
      const defective = seen.filter(Boolean).length;
      curtailed.push({ planned: 80, inspected: seen.length, defective, endedOnDefective: seen.at(-1) });
    }
    const truth = defectiveRate(sumRateTerms(full)).rate;
    const counted = defectiveRate(sumRateTerms(curtailed.map((lot) => whole(lot.defective, lot.inspected)))).rate;
    expect(defectiveRate(sumRateTerms(curtailed.map(rateTermsOf))).rate / truth).toBeCloseTo(1, 1);
    expect(counted / truth).toBeLessThan(0.5);
  });

  it('does not carry a lone defective forward', () => {
    expect(rateTermsOf({ planned: 80, inspected: 2, defective: 1, endedOnDefective: true })).toEqual(whole(1, 2));
  });

  it('calls a change only when chance does not explain it', () => {
    expect(rateChange(whole(5, 1000), whole(12, 300))).toBe('worse');
    expect(rateChange(whole(40, 1000), whole(1, 300))).toBe('better');
    expect(rateChange(whole(5, 1000), whole(3, 300))).toBe('steady');
    expect(rateChange(whole(0, 1000), whole(0, 300))).toBe('steady');
  });
});

describe('gradeSupplier', () => {
  const evidence = {
    inspected: 800,
    ppm: 10_000,
    lots: { accepted: 8, conceded: 1, rejected: 1 },
    reliability: { passed: 3, failed: 1 },
    answers: { onTime: 1, late: 1 },
  };

  it('weighs the four parts', () => {
    // 0.4 × 80 + 0.3 × 85 + 0.15 × 75 + 0.15 × 50
    expect(gradeSupplier(evidence, DEFAULT_GRADE_RULES)).toEqual({
      score: 76.3,
      letter: 'B',
      parts: { quality: 80, acceptance: 85, reliability: 75, response: 50 },
    });
  });

  it('gives no free points for a part with no evidence', () => {
    const bare = { ...evidence, reliability: { passed: 0, failed: 0 }, answers: { onTime: 0, late: 0 } };
    expect(gradeSupplier(bare, DEFAULT_GRADE_RULES).score).toBe(82.1);
  });

  it('gives no grade to a spotless supplier with too few lots or units', () => {
    const lots = { accepted: 4, conceded: 0, rejected: 0 };
    expect(gradeSupplier({ ...evidence, ppm: 0, lots }, DEFAULT_GRADE_RULES).letter).toBeNull();
    expect(gradeSupplier({ ...evidence, ppm: 0, inspected: 99 }, DEFAULT_GRADE_RULES).score).toBeNull();
  });

  it('ranks ties together and leaves the ungraded out', () => {
    expect(rankScores([70, null, 95, 70, 60])).toEqual([2, null, 1, 2, 4]);
  });
});
