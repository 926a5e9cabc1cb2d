import { z } from 'zod';
import { defectClassSchema, sentenceSchema } from './verdicts.js';

/** `error` is the rig's fault and `aborted` nobody's. Neither says anything about the unit. */
export const RUN_OUTCOMES = ['pass', 'fail', 'review', 'error', 'aborted'] as const;
export const runOutcomeSchema = z.enum(RUN_OUTCOMES);
export type RunOutcome = z.infer<typeof runOutcomeSchema>;

/** Which parts to run. Currents are always measured. */
export const procedureSchema = z
  .object({
    photos: z.boolean().default(true),
    optics: z.boolean().default(true),
    touch: z.boolean().default(true),
  })
  .meta({ id: 'RigProcedure' });
export type Procedure = z.infer<typeof procedureSchema>;

/** A rail's `on` and `off` are stamped when a measurement has confirmed them. */
export const runEventSchema = z
  .object({ atMs: z.number(), target: z.string(), action: z.string(), detail: z.string().optional() })
  .meta({ id: 'RigEvent' });
export type RunEvent = z.infer<typeof runEventSchema>;

/** `recorded`: the datasheet sets no limit. `unmeasured`: it does, and there is no value to hold against it. */
export const READING_RESULTS = ['pass', 'fail', 'recorded', 'unmeasured'] as const;

export const rigReadingSchema = z
  .object({
    /** An optical quantity, `supply-current`, `backlight-current`, `backlight-voltage`, `touch-fingers` or `touch-coverage`. */
    quantity: z.string(),
    rail: z.string().optional(),
    value: z.number().nullable(),
    unit: z.string(),
    min: z.number().optional(),
    typ: z.number().optional(),
    max: z.number().optional(),
    class: defectClassSchema,
    section: z.string(),
    result: z.enum(READING_RESULTS),
  })
  .meta({ id: 'RigReading' });
export type RigReading = z.infer<typeof rigReadingSchema>;

/** What the meter read at one point, on one pattern. */
export const spotSchema = z.object({
  pattern: z.string(),
  xMm: z.number(),
  yMm: z.number(),
  luminance: z.number(),
  x: z.number().optional(),
  y: z.number().optional(),
});
export type Spot = z.infer<typeof spotSchema>;

export const rigInstrumentSchema = z
  .object({
    id: z.string(),
    kind: z.enum(['supply', 'meter', 'patterns', 'camera', 'touch']),
    model: z.string(),
    /** What it calls itself, serial number included. */
    identity: z.string().optional(),
    calibrationDue: z.iso.date().optional(),
    overdue: z.boolean(),
  })
  .meta({ id: 'RigInstrument' });
export type RigInstrument = z.infer<typeof rigInstrumentSchema>;

export const runRecordSchema = z
  .object({
    outcome: runOutcomeSchema,
    module: z.string(),
    simulated: z.boolean(),
    startedAt: z.iso.datetime(),
    durationMs: z.number(),
    procedure: procedureSchema,
    /** Why the outcome is `error` or `aborted`. */
    cause: sentenceSchema.optional(),
    /** Outputs that could not be confirmed off. Any entry locks the rig. */
    stranded: z.array(z.string()),
    warnings: z.array(sentenceSchema),
    events: z.array(runEventSchema),
    readings: z.array(rigReadingSchema),
    /** Limits of the datasheet that no rig of this kind measures, such as viewing angles. */
    notCovered: z.array(z.string()),
    spots: z.array(spotSchema),
    warmUp: z.object({ minutes: z.number(), simulated: z.boolean() }).optional(),
    exposureMs: z.record(z.string(), z.number()),
    instruments: z.array(rigInstrumentSchema),
    /** How each output was wired and set. */
    outputs: z.array(
      z.object({ target: z.string(), supply: z.string(), channel: z.int(), volts: z.number(), limitMa: z.number() }),
    ),
  })
  .meta({ id: 'RigRunRecord' });
export type RunRecord = z.infer<typeof runRecordSchema>;
