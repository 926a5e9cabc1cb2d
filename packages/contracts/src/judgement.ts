import { z } from 'zod';
import { defectClassSchema, sentenceSchema, verdictSchema } from './verdicts.js';

const criterionShape = {
  criterion: z.string(),
  title: z.string(),
  /** Where the datasheet says it. */
  section: z.string(),
  class: defectClassSchema,
};

/** Positions in the list of findings that was judged. */
const findingIndexes = z.array(z.int());

export const violationSchema = sentenceSchema
  .extend({
    ...criterionShape,
    limit: z.union([z.number(), z.string()]),
    measured: z.union([z.number(), z.string()]),
    findings: findingIndexes,
  })
  .meta({ id: 'Violation' });
export type Violation = z.infer<typeof violationSchema>;

/** Something a person must settle, because the answer could change the verdict. */
export const questionSchema = sentenceSchema
  .extend({
    ...criterionShape,
    ask: z.enum(['nd-filter', 'measure', 'wipe', 'reading', 'missing-limit', 'classify']),
    findings: findingIndexes,
  })
  .meta({ id: 'Question' });
export type Question = z.infer<typeof questionSchema>;

/** What a person saw or measured for one of the module's checks by eye. */
export const checkAnswerSchema = z
  .object({ check: z.string().max(100), ok: z.boolean().optional(), value: z.number().optional() })
  .meta({ id: 'CheckAnswer' });
export type CheckAnswer = z.infer<typeof checkAnswerSchema>;

export const judgementSchema = z.object({
  verdict: verdictSchema,
  violations: z.array(violationSchema),
  questions: z.array(questionSchema),
  /** Ids of the checks by eye that are still to do. */
  pending: z.array(z.string()),
});
export type Judgement = z.infer<typeof judgementSchema>;
