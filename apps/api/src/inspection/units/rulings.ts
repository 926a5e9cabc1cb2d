import {
  DEFECT_CLASSES,
  type DefectClass,
  type Judgement,
  type Question,
  type Violation,
  violationSchema,
} from '@panelgate/contracts';
import { z } from 'zod';

/** Rulings from before `criteria` and `violations` hold only while the findings are exactly those ruled on. */
export const unitRulingSchema = z.object({
  verdict: z.enum(['pass', ...DEFECT_CLASSES]),
  reason: z.string(),
  by: z.string(),
  /** The findings that were ruled on. */
  findingIds: z.array(z.uuid()),
  /** Of the questions that were open. */
  criteria: z.array(z.string()).optional(),
  /** What a ruling against the unit found broken. They point into `findingIds`. */
  violations: z.array(violationSchema).optional(),
});
export type UnitRuling = z.infer<typeof unitRulingSchema>;

export const RULED_DEFECTIVE = 'ruled-defective';

export function worstClass(items: { class: DefectClass }[]): DefectClass | null {
  return DEFECT_CLASSES.find((name) => items.some((item) => item.class === name)) ?? null;
}

/** No defect is milder than any class. */
export function isMilder(one: DefectClass | null, other: DefectClass | null): boolean {
  const rank = (name: DefectClass | null): number => (name ? DEFECT_CLASSES.indexOf(name) : DEFECT_CLASSES.length);
  return rank(one) > rank(other);
}

/** A violation that pointed into the list `from`, as it points into the list `to`. */
export function repointed(violation: Violation, from: string[], to: string[]): Violation {
  const places = new Map(to.map((id, place) => [id, place]));
  return { ...violation, findings: violation.findings.flatMap((place) => places.get(from[place] ?? '') ?? []) };
}

/** A ruling against the unit turns what was open into violations, so that reports count their criteria. */
export function ruledViolations(open: (Question | Violation)[], name: DefectClass, by: string): Violation[] {
  const ruled = {
    class: name,
    limit: '',
    measured: '',
    message: `Ruled a defect by ${by}`,
    code: 'ruled-defective',
    params: { by },
  } as const;
  return open.map(({ criterion, title, section, findings }) => ({ criterion, title, section, findings, ...ruled }));
}

/**
 * The judgement under a ruling, or null where the ruling has no say. It settles the questions on the findings that
 * were ruled on. One against the unit stands whatever is said of those findings later; a pass hides no sure defect.
 */
export function underRuling(open: Judgement, ruling: UnitRuling, findingIds: string[]): Judgement | null {
  const ruledOn = new Set(ruling.findingIds);
  const isSameFindings = ruling.findingIds.join() === findingIds.join();
  const isSettled = ({ criterion, findings }: Question): boolean =>
    (ruling.criteria?.includes(criterion) ?? isSameFindings) &&
    findings.every((place) => ruledOn.has(findingIds[place] ?? ''));
  const ruled = (ruling.violations ?? []).map((violation) => repointed(violation, ruling.findingIds, findingIds));
  if (ruled.length === 0 && (ruling.verdict !== 'pass' || !open.questions.some(isSettled))) return null;

  const violations = [...open.violations, ...ruled];
  const worst = worstClass(violations);
  const questions = open.questions.filter((question) => !isSettled(question) && isMilder(worst, question.class));
  return { ...open, verdict: questions.length > 0 ? 'review' : (worst ?? 'pass'), violations, questions };
}
