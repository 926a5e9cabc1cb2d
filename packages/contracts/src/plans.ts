import { z } from 'zod';
import { DEFECT_CLASSES, sentenceSchema } from './verdicts.js';

export const STANDARDS = ['MIL-STD-105D', 'MIL-STD-105E', 'ANSI-Z1.4', 'ISO-2859-1', 'GB/T-2828.1', 'C0'] as const;
export const LEVELS = ['S-1', 'S-2', 'S-3', 'S-4', 'I', 'II', 'III'] as const;
export const SEVERITIES = ['normal', 'tightened', 'reduced'] as const;
export const PLAN_TYPES = ['single', 'double', 'multiple'] as const;
/** What can have a plan of its own. `total` counts the defectives of all classes together. */
export const PLAN_CLASSES = [...DEFECT_CLASSES, 'total'] as const;

export type Standard = (typeof STANDARDS)[number];
export type Level = (typeof LEVELS)[number];
export type Severity = (typeof SEVERITIES)[number];
export type PlanType = (typeof PLAN_TYPES)[number];
export type PlanClass = (typeof PLAN_CLASSES)[number];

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
    /** The letter before any arrow. c=0 plans and 100% inspection have none. */
    codeLetter: z.string().nullable(),
    type: z.enum(PLAN_TYPES),
    stages: z.array(stageSchema),
    /** The letter that the arrows lead to. */
    planLetter: z.string().nullable(),
    standard: z.enum(STANDARDS),
    severity: z.enum(SEVERITIES),
    aql: z.number(),
    /** Every unit is inspected by choice, and Ac is the AQL's share of the lot. */
    fullInspection: z.boolean().optional(),
  })
  .meta({ id: 'SamplingPlan' });
export type SamplingPlan = z.infer<typeof samplingPlanSchema>;

export const lotPlansSchema = z
  .object({
    critical: samplingPlanSchema.optional(),
    major: samplingPlanSchema,
    minor: samplingPlanSchema,
    total: samplingPlanSchema.optional(),
  })
  .meta({ id: 'LotPlans' });
export type LotPlans = z.infer<typeof lotPlansSchema>;

export const recommendationSchema = z.enum(['continue', 'accept', 'reject']);
export type Recommendation = z.infer<typeof recommendationSchema>;

/** `accepted-in-gap`: between Ac and Re of a reduced plan, which accepts the lot and ends reduced inspection. */
export const classOutcomeSchema = z.enum(['continue', 'accepted', 'accepted-in-gap', 'rejected']);
export type ClassOutcome = z.infer<typeof classOutcomeSchema>;

export const classTallySchema = z
  .object({
    /** The stage reached, from 1. The other figures are cumulative up to its end. */
    stage: z.int(),
    sampleSize: z.int(),
    /** Units of that sample with a settled verdict. */
    inspected: z.int(),
    defectives: z.int(),
    accept: z.int().nullable(),
    reject: z.int(),
    outcome: classOutcomeSchema,
  })
  .meta({ id: 'ClassTally' });
export type ClassTally = z.infer<typeof classTallySchema>;

export const lotTallySchema = z
  .object({
    recommendation: recommendationSchema,
    /** Units due so far, over all classes and the stages they have reached. */
    sampleSize: z.int(),
    /** Due units that have not been pulled. */
    missing: z.int(),
    /** Due units that are being analysed, or wait for a review or a retake. */
    unsettled: z.int(),
    classes: z.object({
      critical: classTallySchema.optional(),
      major: classTallySchema,
      minor: classTallySchema,
      total: classTallySchema.optional(),
    }),
    /** Places in the draw, from 1, of defectives that lie beyond their class's sample and so are not counted in it. */
    beyondSample: z.array(z.int()),
  })
  .meta({ id: 'LotTally' });
export type LotTally = z.infer<typeof lotTallySchema>;

export const drawnUnitSchema = z
  .object({
    /** Its place in the draw. Like the other numbers here, it counts from 1. */
    order: z.int(),
    /** Its place in the whole lot. */
    unit: z.int(),
    /** Null where the carton size is not known; `position` is then the place in the lot. */
    carton: z.int().nullable(),
    position: z.int(),
  })
  .meta({ id: 'DrawnUnit' });
export type DrawnUnit = z.infer<typeof drawnUnitSchema>;

/** How a class is being inspected. Nothing is received from a supplier while one of a module's classes is discontinued. */
export const inspectionStateSchema = z.enum([...SEVERITIES, 'discontinued']);
export type InspectionState = z.infer<typeof inspectionStateSchema>;

/** What a person can do to the switching state. `resume` lifts a discontinuation. */
export const SWITCHING_ACTIONS = ['approve-reduced', 'irregular-production', 'tighten', 'resume'] as const;
export type SwitchingAction = (typeof SWITCHING_ACTIONS)[number];

export const switchingStatusSchema = z
  .object({
    state: inspectionStateSchema,
    /** Why it is in this state. */
    reason: sentenceSchema,
    /** What would change it. */
    outlook: z.array(sentenceSchema),
    /** The actions that would take effect now. */
    actions: z.array(z.enum(SWITCHING_ACTIONS)),
    oneRejectionFromTightened: z.boolean(),
  })
  .meta({ id: 'SwitchingStatus' });
export type SwitchingStatus = z.infer<typeof switchingStatusSchema>;
