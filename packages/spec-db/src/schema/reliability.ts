import { z } from 'zod';
import { boundsSchema, idSchema, proseSchema, sectionSchema, titleSchema } from './common.js';

const celsius = z.number().min(-273).max(500);
const positive = z.number().positive().max(1_000_000);
const times = z.int().min(1).max(1_000_000);

const testShape = {
  id: idSchema,
  title: titleSchema,
  section: sectionSchema,
  powered: z.boolean(),
  /** Tested in its shipping carton. */
  packaged: z.boolean().optional(),
  /** The wait at room temperature before the read-out. */
  recoveryHours: boundsSchema.optional(),
  note: proseSchema.optional(),
};

export const reliabilityTestSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('climate'),
    ...testShape,
    temperatureC: celsius,
    toleranceC: positive.optional(),
    humidityPct: z.number().min(0).max(100).optional(),
    hours: positive,
    /** The temperature is that of the panel's surface, not of the air. */
    atSurface: z.boolean().optional(),
  }),
  z.strictObject({
    kind: z.enum(['thermal-shock', 'thermal-cycle']),
    ...testShape,
    lowC: celsius,
    highC: celsius,
    toleranceC: positive.optional(),
    /** At each extreme. A cycle starts cold. */
    dwellMinutes: positive,
    /** A stop between the extremes. */
    middleC: celsius.optional(),
    middleMinutes: positive.optional(),
    cycles: times,
  }),
  z.strictObject({
    kind: z.literal('vibration'),
    ...testShape,
    fromHz: positive,
    toHz: positive,
    /** A sine sweep has an amplitude; random vibration has a spectral density. */
    amplitudeMm: positive.optional(),
    densityG2PerHz: positive.optional(),
    axes: times,
    minutesPerAxis: positive,
  }),
  z.strictObject({
    kind: z.literal('shock'),
    ...testShape,
    peakG: positive,
    pulseMs: positive,
    directions: times,
    timesPerDirection: times,
  }),
  z.strictObject({ kind: z.literal('drop'), ...testShape, heightCm: positive, drops: times }),
  z.strictObject({
    kind: z.literal('esd'),
    ...testShape,
    /** Each voltage is applied in both polarities. */
    airKv: positive.optional(),
    contactKv: positive.optional(),
    capacitancePf: positive,
    resistanceOhm: positive,
    discharges: times.optional(),
  }),
]);
export type ReliabilityTest = z.infer<typeof reliabilityTestSchema>;

export const reliabilitySchema = z.strictObject({
  section: sectionSchema,
  samplesPerTest: boundsSchema.optional(),
  oneTestPerSample: z.boolean().optional(),
  failureCriteria: z.array(proseSchema).max(20),
  /** A sample fails when its supply current reaches this multiple of its first reading. */
  failsAtCurrentRatio: z.number().min(1).optional(),
  /** An upset from a discharge that a reset clears is a pass. */
  esdResetPasses: z.boolean().optional(),
  /** False where the maker guarantees only that the module still works. */
  cosmeticsGuaranteed: z.boolean(),
  tests: z.array(reliabilityTestSchema).max(50),
});
export type Reliability = z.infer<typeof reliabilitySchema>;
