import { z } from 'zod';

export const STANDARDS = ['MIL-STD-105D', 'MIL-STD-105E', 'ANSI-Z1.4', 'ISO-2859-1', 'GB/T-2828.1', 'C0'] as const;
export const LEVELS = ['S-1', 'S-2', 'S-3', 'S-4', 'I', 'II', 'III'] as const;
export const SEVERITIES = ['normal', 'tightened', 'reduced'] as const;
export const PLAN_TYPES = ['single', 'double', 'multiple'] as const;

export type Standard = (typeof STANDARDS)[number];
export type Level = (typeof LEVELS)[number];
export type Severity = (typeof SEVERITIES)[number];
export type PlanType = (typeof PLAN_TYPES)[number];

export const stageSchema = z.object({
  /** This stage's own sample. */
  sampleSize: z.int().min(0),
  /** Ac and Re are cumulative. A stage that cannot accept has no Ac. */
  accept: z.int().nullable(),
  reject: z.int(),
});
export type Stage = z.infer<typeof stageSchema>;

export const samplingPlanSchema = z
  .object({
    /** The letter before any arrow. */
    codeLetter: z.string().nullable(),
    type: z.enum(PLAN_TYPES),
    stages: z.array(stageSchema),
  })
  .meta({ id: 'SamplingPlan' });
export type SamplingPlan = z.infer<typeof samplingPlanSchema>;

export const recommendationSchema = z.enum(['continue', 'accept', 'reject']);
export type Recommendation = z.infer<typeof recommendationSchema>;
