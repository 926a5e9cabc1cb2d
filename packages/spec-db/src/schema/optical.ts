import { defectClassSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { idSchema, lengthMmSchema, sectionSchema, spreadShape, titleSchema } from './common.js';

export const OPTICAL_UNITS = {
  luminance: 'cd/m²',
  contrast: ':1',
  /** The dimmest point over the brightest. */
  uniformity: '%',
  /** The brightest point over the dimmest. */
  'luminance-ratio': ':1',
  /** The triangle of the primaries over that of NTSC, in CIE 1931. */
  gamut: '%',
  'white-x': '',
  'white-y': '',
  'red-x': '',
  'red-y': '',
  'green-x': '',
  'green-y': '',
  'blue-x': '',
  'blue-y': '',
  'response-time': 'ms',
  'rise-time': 'ms',
  'fall-time': 'ms',
  'angle-up': '°',
  'angle-down': '°',
  'angle-left': '°',
  'angle-right': '°',
} as const;
export type OpticalQuantity = keyof typeof OPTICAL_UNITS;

export const opticalLimitSchema = z.strictObject({
  quantity: z.enum(Object.keys(OPTICAL_UNITS) as [OpticalQuantity, ...OpticalQuantity[]]),
  section: sectionSchema,
  class: defectClassSchema,
  ...spreadShape,
  /** The id of a set of points; the centre when absent. Luminance and contrast are averaged over the set. */
  points: idSchema.optional(),
  /** Printed for reference: measured and recorded, never judged. */
  forReference: z.boolean().optional(),
});
export type OpticalLimit = z.infer<typeof opticalLimitSchema>;

export const pointSetSchema = z.strictObject({
  id: idSchema,
  section: sectionSchema,
  points: z
    .array(z.strictObject({ xMm: lengthMmSchema, yMm: lengthMmSchema }))
    .min(1)
    .max(100),
  /** The datasheet's text does not place the points. */
  assumed: z.boolean().optional(),
});
export type PointSet = z.infer<typeof pointSetSchema>;

export const opticalSchema = z.strictObject({
  section: sectionSchema,
  /** Absent where the datasheet gives no time. */
  warmUpMinutes: z.number().min(0).max(1440).optional(),
  darkRoom: z.boolean().optional(),
  meter: titleSchema.optional(),
  distanceMm: lengthMmSchema.optional(),
  pointSets: z.array(pointSetSchema).max(10),
  limits: z.array(opticalLimitSchema).max(50),
});
export type Optical = z.infer<typeof opticalSchema>;
