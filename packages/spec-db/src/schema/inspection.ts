import { defectClassSchema, LEVELS, STANDARDS } from '@panelgate/contracts';
import { z } from 'zod';
import { boundsSchema, idSchema, proseSchema, sectionSchema, spreadShape, titleSchema } from './common.js';

/** The columns of the sampling tables. Those above 10 count defects, and a lot is judged by its defective units. */
const AQLS = [0.01, 0.015, 0.025, 0.04, 0.065, 0.1, 0.15, 0.25, 0.4, 0.65, 1, 1.5, 2.5, 4, 6.5, 10];

function oneOf(choices: number[]): z.ZodNumber {
  return z
    .number()
    .refine((aql) => choices.includes(aql), `must be one of ${choices.join(', ')}`)
    .meta({ examples: choices });
}

const aqlSchema = oneOf(AQLS);
/** Zero allows none. */
const criticalAqlSchema = oneOf([0, ...AQLS]);

const deadlineSchema = z.strictObject({ days: z.int().min(1).max(3650), workingDays: z.boolean().optional() });
export type Deadline = z.infer<typeof deadlineSchema>;

export const samplingTermsSchema = z.strictObject({
  section: sectionSchema,
  standard: z.enum(STANDARDS),
  /** Further standards that the datasheet names. */
  alsoNamed: z.array(z.enum(STANDARDS)).max(6).optional(),
  level: z.enum(LEVELS),
  aql: z.strictObject({ critical: criticalAqlSchema.optional(), major: aqlSchema, minor: aqlSchema }),
  /** An AQL on the defectives of all classes together. */
  combinedAql: aqlSchema.optional(),
  /** When inspection stops under tightened; the rule of the standard's edition when absent. */
  discontinuation: z.enum(['five-rejected', 'ten-on-tightened']).optional(),
  /** From receipt. Past either deadline, the right to reject lapses. */
  inspectWithin: deadlineSchema.optional(),
  /** From the end of the inspection. */
  notifyWithin: deadlineSchema.optional(),
});
export type SamplingTerms = z.infer<typeof samplingTermsSchema>;

export const conditionsSchema = z.strictObject({
  section: sectionSchema,
  temperatureC: boundsSchema.optional(),
  humidityPct: boundsSchema.optional(),
  distanceCm: boundsSchema.optional(),
  cosmeticLux: boundsSchema.optional(),
  functionalLux: boundsSchema.optional(),
  /** Either way from the perpendicular. */
  cosmeticAngleDeg: z.number().min(0).max(90).optional(),
  functionalAngleDeg: z.number().min(0).max(90).optional(),
  maxSeconds: z.number().positive().optional(),
  /** The transmission of the neutral-density filter; absent where the bare eye judges. */
  ndFilterPct: z.number().positive().max(100).optional(),
  note: proseSchema.optional(),
});
export type InspectionConditions = z.infer<typeof conditionsSchema>;

/** A criterion that needs a person: a look, or with `measure` a reading that has limits. */
export const checkSchema = z.strictObject({
  id: idSchema,
  title: titleSchema,
  section: sectionSchema,
  class: defectClassSchema,
  /** What a good unit is like. */
  requirement: proseSchema,
  measure: z.strictObject({ unit: titleSchema, ...spreadShape }).optional(),
});
export type Check = z.infer<typeof checkSchema>;

/** A place where the datasheet cannot be followed as printed. */
export const doubtSchema = z.strictObject({
  id: idSchema,
  kind: z.enum(['contradiction', 'missing', 'assumption', 'caution']),
  section: sectionSchema,
  text: proseSchema,
  /** Units are judged under each reading until one is settled. */
  readings: z
    .array(z.strictObject({ id: idSchema, text: proseSchema }))
    .min(2)
    .max(4)
    .optional(),
  settled: idSchema.optional(),
});
export type Doubt = z.infer<typeof doubtSchema>;
