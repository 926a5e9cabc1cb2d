import { z } from 'zod';
import {
  boundsSchema,
  proseSchema,
  sectionSchema,
  settingSchema,
  spreadSchema,
  spreadShape,
  titleSchema,
} from './common.js';

const railNameSchema = z.string().regex(/^[A-Za-z][\w+-]{0,19}$/, 'must be a name such as VDD');

export const railSchema = z.strictObject({
  name: railNameSchema,
  section: sectionSchema,
  /** The operating range. With no min or max, only the typical value may be applied. */
  volts: settingSchema,
  absoluteVolts: boundsSchema.optional(),
  currentMa: spreadSchema.optional(),
  /** The pattern that the current is specified under. */
  currentPattern: z.enum(['black', 'white', 'gray']).optional(),
  maxRiseMs: z.number().positive().optional(),
});
export type Rail = z.infer<typeof railSchema>;

export const backlightSchema = z.strictObject({
  section: sectionSchema,
  /** `current`: bare LEDs, whose voltage follows. `voltage`: a driver on the module, whose current follows. */
  drive: z.enum(['current', 'voltage']),
  volts: settingSchema,
  currentMa: settingSchema,
  absoluteMaxVolts: z.number().positive().optional(),
  absoluteMaxMa: z.number().positive().optional(),
  /** Until half the first brightness, at 25 °C. */
  lifeHours: spreadSchema.optional(),
});
export type Backlight = z.infer<typeof backlightSchema>;

export const powerStepSchema = z.strictObject({
  /** A rail's name, `data` for the video signals, or `backlight`. */
  target: railNameSchema,
  /** The least time before the next step. */
  waitAfterMs: z.number().min(0).max(60_000).optional(),
  /** The datasheet does not place this step. */
  assumed: z.boolean().optional(),
});
export type PowerStep = z.infer<typeof powerStepSchema>;

export const powerSequenceSchema = z.strictObject({
  section: sectionSchema,
  on: z.array(powerStepSchema).max(20),
  off: z.array(powerStepSchema).max(20),
});
export type PowerSequence = z.infer<typeof powerSequenceSchema>;

/** In clocks for a line, in lines for a frame. */
const axisTimingSchema = z.strictObject({
  total: settingSchema,
  frontPorch: settingSchema,
  backPorch: settingSchema,
  pulse: spreadSchema,
  /** In sync mode, data must start exactly this long after the sync pulse starts. */
  syncModeStart: z.int().positive().optional(),
});
export type AxisTiming = z.infer<typeof axisTimingSchema>;

export const timingSchema = z.strictObject({
  section: sectionSchema,
  clockMhz: settingSchema,
  horizontal: axisTimingSchema,
  vertical: axisTimingSchema,
  /** Makers differ: some count the back porch from the start of the sync pulse, others from its end. */
  backPorchIncludesPulse: z.boolean(),
  syncActive: z.enum(['low', 'high']).optional(),
  dataLatchedOn: z.enum(['rising', 'falling']).optional(),
});
export type Timing = z.infer<typeof timingSchema>;

export const touchSchema = z.strictObject({
  section: sectionSchema,
  i2cAddress: z.int().min(0).max(127),
  fingers: z.int().min(1).max(20),
  /** The rail that also feeds the controller, which must then stay within both ranges. */
  rail: railNameSchema.optional(),
  volts: settingSchema,
  absoluteVolts: boundsSchema.optional(),
  firstRegister: z.int().min(0).max(255),
  bytesPerFinger: z.int().min(1).max(16),
});
export type Touch = z.infer<typeof touchSchema>;

export const environmentSchema = z.strictObject({
  section: sectionSchema,
  operatingC: boundsSchema,
  storageC: boundsSchema,
  maxHumidityPct: z.number().min(0).max(100).optional(),
  note: proseSchema.optional(),
});

/** A figure that is kept for reference, such as a logic level or a set-up time. */
export const characteristicSchema = z.strictObject({
  section: sectionSchema,
  title: titleSchema,
  ...spreadShape,
  unit: titleSchema,
});
export type Characteristic = z.infer<typeof characteristicSchema>;
