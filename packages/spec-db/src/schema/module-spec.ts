import { lineOfText, panelGeometrySchema } from '@panelgate/contracts';
import { z } from 'zod';
import { lengthMmSchema, sectionSchema, titleSchema } from './common.js';
import { criteriaSchema } from './criteria.js';
import {
  backlightSchema,
  characteristicSchema,
  environmentSchema,
  powerSequenceSchema,
  railSchema,
  timingSchema,
  touchSchema,
} from './electrical.js';
import { checkSchema, conditionsSchema, doubtSchema, samplingTermsSchema } from './inspection.js';
import { opticalSchema } from './optical.js';
import { reliabilitySchema } from './reliability.js';

/** Stored and exported specs name their format, so that a later release can still read them. */
export const SPEC_FORMAT = 1;

const sizeMm = lengthMmSchema.positive();
const pitchMm = z.number().min(0.001).max(100);

const geometrySchema = z.strictObject({
  section: sectionSchema,
  ...panelGeometrySchema.shape,
  pitchXMm: pitchMm,
  pitchYMm: pitchMm,
  activeWidthMm: sizeMm,
  activeHeightMm: sizeMm,
  diagonalInches: z.number().positive().max(500),
  outlineWidthMm: sizeMm,
  outlineHeightMm: sizeMm,
  thicknessMm: sizeMm,
});

const generalSchema = z.strictObject({
  section: sectionSchema,
  mode: z.enum(['normally-black', 'normally-white']),
  interface: z.enum(['rgb', 'mipi-dsi', 'lvds', 'edp', 'mcu-8080', 'spi']),
  controller: titleSchema.optional(),
  surface: titleSchema.optional(),
  viewingDirection: titleSchema.optional(),
  weightG: z.number().positive().optional(),
  unitsPerCarton: z.int().positive().optional(),
});

/** The shape alone. `parseSpec` also checks that the parts agree with each other. */
export const moduleSpecSchema = z
  .strictObject({
    format: z.literal(SPEC_FORMAT, `must be ${SPEC_FORMAT}, the format that this release reads`),
    id: z.string().regex(/^[A-Za-z0-9][\w.-]{0,79}$/, 'must be up to 80 letters, digits, dots, hyphens or underscores'),
    partNumber: lineOfText(100),
    maker: lineOfText(100),
    /** The maker's own revision of the datasheet. */
    datasheet: titleSchema.optional(),
    general: generalSchema,
    geometry: geometrySchema,
    environment: environmentSchema,
    rails: z.array(railSchema).min(1).max(12),
    backlight: backlightSchema,
    powerSequence: powerSequenceSchema,
    timing: timingSchema,
    touch: touchSchema.optional(),
    characteristics: z.array(characteristicSchema).max(200),
    optical: opticalSchema,
    sampling: samplingTermsSchema,
    conditions: conditionsSchema,
    criteria: criteriaSchema,
    checks: z.array(checkSchema).max(100),
    reliability: reliabilitySchema,
    doubts: z.array(doubtSchema).max(100),
  })
  .meta({ id: 'ModuleSpec' });
export type ModuleSpec = z.infer<typeof moduleSpecSchema>;
