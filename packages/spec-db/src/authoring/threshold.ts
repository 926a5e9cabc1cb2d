import { z } from 'zod';

/** What the camera measured, and whether the inspector saw it through the ND filter. */
export interface FilterAnswer {
  value: number;
  visible: boolean;
}

export const ANSWERS_NEEDED = 5;

export const thresholdProposalSchema = z
  .object({
    visibleAnswers: z.int(),
    hiddenAnswers: z.int(),
    /** Null until there are enough answers of each kind, and while the measurement does not tell them apart. */
    threshold: z.number().nullable(),
    /** The answers that the threshold would have got wrong: visible but passed, and hidden but counted. */
    wronglyPassed: z.int(),
    wronglyCounted: z.int(),
  })
  .meta({ id: 'ThresholdProposal' });
export type ThresholdProposal = z.infer<typeof thresholdProposalSchema>;

/** The shortest decimal near the middle that still separates the two. */
function between(low: number, high: number): number {
  const middle = (low + high) / 2;
  const rounded = [2, 3, 4, 6, 9].map((digits) => Number(middle.toPrecision(digits)));
  return rounded.find((value) => value > low && value <= high) ?? high;
}

/** The cut that disagrees with the fewest answers. Of equal cuts the lowest wins, since a false pass ships a bad screen. */
export function proposeThreshold(answers: readonly FilterAnswer[]): ThresholdProposal {
  const sorted = answers.toSorted((a, b) => a.value - b.value);
  const visibleAnswers = sorted.filter(({ visible }) => visible).length;
  const hiddenAnswers = sorted.length - visibleAnswers;
  let best: ThresholdProposal = { visibleAnswers, hiddenAnswers, threshold: null, wronglyPassed: 0, wronglyCounted: 0 };
  if (Math.min(visibleAnswers, hiddenAnswers) < ANSWERS_NEEDED) return best;

  // A cut must beat giving every finding the same answer.
  let fewestWrong = Math.min(visibleAnswers, hiddenAnswers);
  let [wronglyPassed, wronglyCounted] = [0, hiddenAnswers];
  for (const [position, { value, visible }] of sorted.entries()) {
    if (visible) wronglyPassed++;
    else wronglyCounted--;
    const next = sorted[position + 1];
    if (!next || next.value === value || wronglyPassed + wronglyCounted >= fewestWrong) continue;
    fewestWrong = wronglyPassed + wronglyCounted;
    best = { ...best, threshold: between(value, next.value), wronglyPassed, wronglyCounted };
  }
  return best;
}
