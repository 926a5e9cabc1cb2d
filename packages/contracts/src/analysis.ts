import { z } from 'zod';
import { findingsSchema } from './findings.js';
import { patternSchema } from './panel.js';
import { photoMappingSchema } from './photo-mapping.js';
import { retakeSchema } from './retakes.js';

/** Which file was taken for which pattern, and where the display lies in it. */
export const analysedPhotoSchema = z
  .object({
    name: z.string(),
    pattern: patternSchema,
    /** The name held no pattern, so it was proposed from the picture. */
    proposed: z.boolean().optional(),
    /** Upright, after any EXIF rotation. */
    width: z.int(),
    height: z.int(),
    /** Absent where the panel could not be placed. */
    mapping: photoMappingSchema.optional(),
  })
  .meta({ id: 'AnalysedPhoto' });
export type AnalysedPhoto = z.infer<typeof analysedPhotoSchema>;

/** Dimmest over brightest on white, from 0 to 1. */
export const uniformitySchema = z
  .object({
    fivePoint: z.number(),
    ninePoint: z.number(),
    /** The nine points row by row, as shares of the brightest. */
    points: z.array(z.number()),
    /** The station has no flat field, so the lens's own fall-off is in the figures: compare units, not limits. */
    relative: z.boolean(),
  })
  .meta({ id: 'Uniformity' });
export type Uniformity = z.infer<typeof uniformitySchema>;

/** The gray pattern's departure from its background, spanning the active area. Mid-gray is none. */
export const muraMapSchema = z
  .object({
    pngBase64: z.string(),
    /** The departure that shows as full white or black: 0.08 is 8%. */
    range: z.number(),
  })
  .meta({ id: 'MuraMap' });
export type MuraMap = z.infer<typeof muraMapSchema>;

/** What vision measured on one unit. With any `retake`, the findings are not to be judged. */
export const analysisSchema = z.object({
  findings: findingsSchema,
  /** On a unit with very many faults: by kind, about how many more there are than `findings` lists. */
  omitted: z.record(z.string(), z.int()).optional(),
  retake: z.array(retakeSchema),
  photos: z.array(analysedPhotoSchema),
  uniformity: uniformitySchema.optional(),
  muraMap: muraMapSchema.optional(),
  engine: z.object({ version: z.string(), settings: z.record(z.string(), z.unknown()) }),
  elapsedMs: z.number(),
  stagesMs: z.record(z.string(), z.number()).optional(),
});
export type Analysis = z.infer<typeof analysisSchema>;
