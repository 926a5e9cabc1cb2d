export const GRADE_PARTS = ['quality', 'acceptance', 'reliability', 'response'] as const;
export type GradePart = (typeof GRADE_PARTS)[number];

export const GRADE_LETTERS = ['A', 'B', 'C', 'D'] as const;
export type GradeLetter = (typeof GRADE_LETTERS)[number];

export interface GradeRules {
  /** In percent. */
  weights: Record<GradePart, number>;
  /** The PPM at which quality scores nothing. */
  zeroScorePpm: number;
  /** A concession counts as this share of an accepted lot. */
  concessionCredit: number;
  /** The least score for each letter. */
  letters: Record<Exclude<GradeLetter, 'D'>, number>;
  /** With fewer signed lots or inspected units than these, there is no grade. */
  minLots: number;
  minUnits: number;
}

export const DEFAULT_GRADE_RULES: GradeRules = {
  weights: { quality: 40, acceptance: 30, reliability: 15, response: 15 },
  zeroScorePpm: 50_000,
  concessionCredit: 0.5,
  letters: { A: 90, B: 75, C: 60 },
  minLots: 5,
  minUnits: 100,
};

export interface GradeEvidence {
  inspected: number;
  ppm: number | null;
  lots: { accepted: number; conceded: number; rejected: number };
  reliability: { passed: number; failed: number };
  /** Corrective actions whose answer has come or is past due. */
  answers: { onTime: number; late: number };
}

export interface Grade {
  /** From 0 to 100, to one decimal. Null where there are too few data. */
  score: number | null;
  letter: GradeLetter | null;
  /** A part with no evidence is null, and its weight is shared among the others. */
  parts: Record<GradePart, number | null>;
}

function percent(good: number, total: number): number | null {
  return total === 0 ? null : (100 * good) / total;
}

export function gradeSupplier({ inspected, ppm, lots, reliability, answers }: GradeEvidence, rules: GradeRules): Grade {
  const signed = lots.accepted + lots.conceded + lots.rejected;
  if (ppm === null || signed < rules.minLots || inspected < rules.minUnits) {
    return { score: null, letter: null, parts: { quality: null, acceptance: null, reliability: null, response: null } };
  }
  const parts = {
    quality: 100 * Math.max(0, 1 - ppm / rules.zeroScorePpm),
    acceptance: percent(lots.accepted + rules.concessionCredit * lots.conceded, signed),
    reliability: percent(reliability.passed, reliability.passed + reliability.failed),
    response: percent(answers.onTime, answers.onTime + answers.late),
  };
  const known = GRADE_PARTS.filter((part) => parts[part] !== null);
  const weight = known.reduce((sum, part) => sum + rules.weights[part], 0);
  if (weight === 0) return { score: null, letter: null, parts };

  const points = known.reduce((sum, part) => sum + rules.weights[part] * (parts[part] ?? 0), 0);
  // The letter follows the score as it is shown.
  const score = Math.round((10 * points) / weight) / 10;
  return { score, letter: (['A', 'B', 'C'] as const).find((letter) => score >= rules.letters[letter]) ?? 'D', parts };
}

/** 1 for the best score. Equal scores share a rank, and no score has none. */
export function rankScores(scores: readonly (number | null)[]): (number | null)[] {
  const descending = scores.filter((score) => score !== null).sort((a, b) => b - a);
  return scores.map((score) => (score === null ? null : descending.indexOf(score) + 1));
}
