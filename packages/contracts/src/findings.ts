import { z } from 'zod';
import { CHANNELS, type PanelGeometry } from './panel.js';
import { proseText } from './text.js';

const address = z.int().min(0);
const positionMm = z.number().min(-1000).max(10_000);
const sizeMm = z.number().min(0).max(10_000);

export const dotFindingSchema = z.object({
  kind: z.enum(['bright-dot', 'dark-dot']),
  col: address,
  row: address,
  channel: z.enum(CHANNELS),
  /** The share of the sub-pixel that is faulty; 1 when absent. */
  areaFraction: z.number().min(0).max(1).optional(),
  /** A person's answer. When absent the dot counts as visible, unless it is `weak`. */
  visibleThroughNd: z.boolean().optional(),
  /** The camera's estimate of a bright dot's light, as a share of a fully lit sub-pixel. */
  level: z.number().min(0).optional(),
  /** So dim that only a look through the ND filter can tell whether it counts. */
  weak: z.boolean().optional(),
});

export const lineFindingSchema = z.object({
  kind: z.literal('line-defect'),
  orientation: z.enum(['vertical', 'horizontal']),
  index: address,
  /** The first and last display pixel along the line; the whole line when absent. */
  from: address.optional(),
  to: address.optional(),
  polarity: z.enum(['bright', 'dark']).optional(),
});

export const muraFindingSchema = z.object({
  kind: z.literal('mura'),
  xMm: positionMm,
  yMm: positionMm,
  areaMm2: z.number().min(0).optional(),
  /** The mean departure from the background, signed: -0.04 is 4% darker. */
  contrast: z.number().optional(),
  semu: z.number().min(0).optional(),
  /** `leakage` is seen on black, where Semu is not defined; the others on gray. */
  form: z.enum(['spot', 'band', 'edge', 'corner', 'colour', 'leakage']).optional(),
  /** The ellipse that outlines it. The long axis is clockwise from the rows. */
  extent: z.object({ lengthMm: sizeMm, widthMm: sizeMm, angleDeg: z.number() }).optional(),
  visibleThroughNd: z.boolean().optional(),
});

export const MARK_KINDS = ['foreign-material', 'scratch', 'bubble', 'dent', 'dust'] as const;

export const markFindingSchema = z.object({
  kind: z.enum(MARK_KINDS),
  xMm: positionMm,
  yMm: positionMm,
  lengthMm: sizeMm,
  widthMm: sizeMm,
  edge: z.enum(['clear', 'unclear']).optional(),
  /** The long axis, clockwise from the rows. */
  angleDeg: z.number().optional(),
  /** How far a camera's length and width may be off, either way. A person's measurement has none. */
  uncertaintyMm: sizeMm.optional(),
  /** No sidelight photo could rule dust out, so wiping and retaking may remove it. */
  mightBeDust: z.boolean().optional(),
});

export const findingSchema = z
  .discriminatedUnion('kind', [
    dotFindingSchema,
    lineFindingSchema,
    muraFindingSchema,
    markFindingSchema,
    z.object({ kind: z.literal('no-display') }),
    /** What a person saw, and no kind or check names. An engineer's ruling gives it a class. */
    z.object({ kind: z.literal('other'), description: proseText(500) }),
  ])
  .meta({ id: 'Finding' });

export const MAX_FINDINGS = 100_000;
export const findingsSchema = z.array(findingSchema).max(MAX_FINDINGS);

export type DotFinding = z.infer<typeof dotFindingSchema>;
export type LineFinding = z.infer<typeof lineFindingSchema>;
export type MuraFinding = z.infer<typeof muraFindingSchema>;
export type MarkFinding = z.infer<typeof markFindingSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type FindingKind = Finding['kind'];

export interface PointMm {
  xMm: number;
  yMm: number;
}

/** A finding's centre, from the active area's top-left corner. A dead panel has none, nor has what is only described. */
export function centreOf(finding: Finding, geometry: PanelGeometry): PointMm | null {
  if ('xMm' in finding) return { xMm: finding.xMm, yMm: finding.yMm };
  if ('col' in finding) {
    const stripe = (CHANNELS.indexOf(finding.channel) + 0.5) / CHANNELS.length;
    return { xMm: (finding.col + stripe) * geometry.pitchXMm, yMm: (finding.row + 0.5) * geometry.pitchYMm };
  }
  if (finding.kind === 'no-display' || finding.kind === 'other') return null;
  const vertical = finding.orientation === 'vertical';
  const last = (vertical ? geometry.rows : geometry.columns) - 1;
  const along = ((finding.from ?? 0) + (finding.to ?? last) + 1) / 2;
  const across = finding.index + 0.5;
  return {
    xMm: (vertical ? across : along) * geometry.pitchXMm,
    yMm: (vertical ? along : across) * geometry.pitchYMm,
  };
}
