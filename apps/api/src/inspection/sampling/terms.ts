import { LEVELS, PLAN_CLASSES, PLAN_TYPES, type PlanClass, STANDARDS } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { SamplingScheme } from '../../platform/index.js';

/** Strict, so that a misspelt field is not taken for "as the datasheet says". */
export const samplingSettingsSchema = z.strictObject({
  /** Null follows the datasheet. */
  standard: z.enum(STANDARDS).nullable().default(null),
  level: z.enum(LEVELS).nullable().default(null),
  type: z.enum(PLAN_TYPES).default('single'),
  /** Looks every class up under the letter of the largest sample. */
  commonLetter: z.boolean().default(false),
  /** Takes the first letter at which all classes have the same sample size. */
  oneSampleSize: z.boolean().default(false),
  fullInspection: z.boolean().default(false),
  /** After `after` lots in a row are accepted, one lot in `oneIn` is inspected. Null inspects every lot. */
  skipLot: z
    .strictObject({ after: z.int().min(2).max(100), oneIn: z.int().min(2).max(10) })
    .nullable()
    .default(null),
});
export type SamplingSettings = z.infer<typeof samplingSettingsSchema>;

/** The datasheet's terms with the settings laid over them: all that `planLot` needs but the lot and its severities. */
export const samplingTermsSchema = z
  .object({
    standard: z.enum(STANDARDS),
    level: z.enum(LEVELS),
    type: z.enum(PLAN_TYPES),
    commonLetter: z.boolean(),
    oneSampleSize: z.boolean(),
    fullInspection: z.boolean(),
    aql: z.object({
      critical: z.number().optional(),
      major: z.number(),
      minor: z.number(),
      total: z.number().optional(),
    }),
  })
  .meta({ id: 'SchemeTerms' });
export type SamplingTerms = z.infer<typeof samplingTermsSchema>;

export function settingsOf(scheme: Pick<SamplingScheme, 'settings'>): SamplingSettings {
  return samplingSettingsSchema.parse(scheme.settings);
}

export function termsOf({ sampling }: ModuleSpec, { skipLot: _skipLot, ...settings }: SamplingSettings): SamplingTerms {
  return {
    ...settings,
    standard: settings.standard ?? sampling.standard,
    level: settings.level ?? sampling.level,
    aql: { ...sampling.aql, total: sampling.combinedAql },
  };
}

/** The classes that have a plan from the tables. */
export function classesOf({ aql }: SamplingTerms): PlanClass[] {
  return PLAN_CLASSES.filter((name) => aql[name]);
}

/** c=0 plans and 100% inspection have no tightened or reduced form. */
export function switches({ standard, fullInspection }: Pick<SamplingTerms, 'standard' | 'fullInspection'>): boolean {
  return standard !== 'C0' && !fullInspection;
}
