import { z } from 'zod';
import { parseInput } from './errors.js';
import { isCalibrationFile } from './photo-names.js';

/** What dark frames and a flat field tell of one station's camera and lens. */
export const calibrationSchema = z
  .object({
    version: z.literal(1),
    width: z.int().positive(),
    height: z.int().positive(),
    /** The sensor's reading in the dark, as a share of full scale in linear light. */
    darkLevel: z.number().min(0).max(0.5),
    hotPixels: z.array(z.object({ x: z.int().min(0), y: z.int().min(0) })).max(20_000),
    /** The response to even light on a coarse grid over the frame, row by row; the largest is 1. */
    flatField: z
      .object({ columns: z.int().min(2), rows: z.int().min(2), gains: z.array(z.number().positive()).max(20_000) })
      .refine(({ columns, rows, gains }) => gains.length === columns * rows, 'must hold columns × rows gains')
      .optional(),
  })
  .meta({ id: 'Calibration' });
export type Calibration = z.infer<typeof calibrationSchema>;

/** How a unit was photographed: the optional capture.json of its folder. */
export const captureSchema = z.object({
  exposureMs: z.record(z.string(), z.number().positive()).optional(),
  linear: z.boolean().optional(),
  simulated: z.boolean().optional(),
  calibration: calibrationSchema.optional(),
});
export type Capture = z.infer<typeof captureSchema>;

/** The part of the capture that a folder's capture.json or calibration.json gives. */
export function parseCaptureFile(json: unknown, name: string): Capture {
  if (isCalibrationFile(name)) return { calibration: parseInput(calibrationSchema, json, name) };
  return parseInput(captureSchema, json, name);
}
