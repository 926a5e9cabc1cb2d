import { z } from 'zod';

/** All that vision may know of a module: its grid, and none of its limits. */
export const panelGeometrySchema = z
  .object({
    columns: z.int().min(1).max(16_384),
    rows: z.int().min(1).max(16_384),
    pitchXMm: z.number().positive(),
    pitchYMm: z.number().positive(),
  })
  .meta({ id: 'PanelGeometry' });
export type PanelGeometry = z.infer<typeof panelGeometrySchema>;

/** In the order of the stripes, left to right. */
export const CHANNELS = ['R', 'G', 'B'] as const;
export type Channel = (typeof CHANNELS)[number];

export const LIT_PATTERNS = ['black', 'white', 'red', 'green', 'blue', 'gray'] as const;
export type LitPattern = (typeof LIT_PATTERNS)[number];

/** `sidelight` is optional: the panel is off and lit from the side, so that what lies on its surface shines. */
export const PATTERNS = [...LIT_PATTERNS, 'sidelight'] as const;
export const patternSchema = z.enum(PATTERNS);
export type Pattern = z.infer<typeof patternSchema>;
