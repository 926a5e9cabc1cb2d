import { lineOfText, proseText } from '@panelgate/contracts';
import { z } from 'zod';

export const idSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9.-]{0,59}$/, 'must be up to 60 lower-case letters, digits, dots or hyphens');
export const titleSchema = lineOfText(200);
export const proseSchema = proseText(2000);
/** Where the datasheet says it: a section's number, or its heading where it has none. */
export const sectionSchema = lineOfText(100);

export const lengthMmSchema = z.number().min(0).max(10_000);
export const countSchema = z.int().min(0).max(1_000_000);

export const spreadShape = { min: z.number().optional(), typ: z.number().optional(), max: z.number().optional() };

/** A datasheet's Min, Typ and Max columns. An empty cell is absent. */
export const spreadSchema = z.strictObject(spreadShape);
export type Spread = z.infer<typeof spreadSchema>;

/** The same, for a figure that something is set to, so that its typical value must be known. */
export const settingSchema = z.strictObject({ ...spreadShape, typ: z.number() });
export type Setting = z.infer<typeof settingSchema>;

export const boundsSchema = z.strictObject({ min: z.number().optional(), max: z.number().optional() });
export type Bounds = z.infer<typeof boundsSchema>;
