import { z } from 'zod';
import { messageCodeSchema } from './message-codes.js';

/** Worst first. */
export const DEFECT_CLASSES = ['critical', 'major', 'minor'] as const;
export const defectClassSchema = z.enum(DEFECT_CLASSES);
export type DefectClass = z.infer<typeof defectClassSchema>;

/** `review`: a person's answer could change it. `retake`: the photos cannot tell. Neither is a pass. */
export const VERDICTS = ['pass', ...DEFECT_CLASSES, 'review', 'retake'] as const;
export const verdictSchema = z.enum(VERDICTS);
export type Verdict = z.infer<typeof verdictSchema>;

export function isDefective(verdict: Verdict | null): verdict is DefectClass {
  return DEFECT_CLASSES.some((defectClass) => defectClass === verdict);
}

/** A sentence in English, with the code and values from which the dashboard says it in other languages. */
export const sentenceSchema = z.object({
  message: z.string(),
  code: messageCodeSchema,
  params: z.record(z.string(), z.union([z.string(), z.number()])),
});
export type Sentence = z.infer<typeof sentenceSchema>;
