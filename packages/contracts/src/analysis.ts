import { z } from 'zod';
import { findingsSchema } from './findings.js';
import { patternSchema } from './panel.js';
import { sentenceSchema } from './verdicts.js';

/** Why a photo cannot tell, and what to change. */
export const retakeSchema = sentenceSchema
  .omit({ message: true })
  .extend({ pattern: patternSchema, reason: z.string() })
  .meta({ id: 'Retake' });
export type Retake = z.infer<typeof retakeSchema>;

/** What vision measured on one unit. With any `retake`, the findings are not to be judged. */
export const analysisSchema = z.object({
  findings: findingsSchema,
  retake: z.array(retakeSchema),
  /** Which file was taken for which pattern. */
  photos: z.array(z.object({ name: z.string(), pattern: patternSchema })),
  engine: z.object({ version: z.string(), settings: z.record(z.string(), z.unknown()) }),
  elapsedMs: z.number(),
});
export type Analysis = z.infer<typeof analysisSchema>;
