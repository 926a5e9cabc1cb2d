import { defectClassSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { countSchema, idSchema, lengthMmSchema, sectionSchema, titleSchema } from './common.js';

export const DOT_KINDS = ['bright-dot', 'dark-dot'] as const;
export const SIZED_KINDS = ['foreign-material', 'scratch', 'bubble', 'dent'] as const;
/** Dust wipes off, so no rule can name it. */
export const JUDGED_KINDS = [...DOT_KINDS, ...SIZED_KINDS, 'line-defect', 'mura', 'no-display'] as const;
export type JudgedKind = (typeof JUDGED_KINDS)[number];

/** `above` and `below` are open edges; `from` and `upTo` are closed. */
export const intervalSchema = z.strictObject({
  above: lengthMmSchema.optional(),
  from: lengthMmSchema.optional(),
  upTo: lengthMmSchema.optional(),
  below: lengthMmSchema.optional(),
});
export type Interval = z.infer<typeof intervalSchema>;

/** Holds only under one reading of a doubt. */
const underSchema = z.strictObject({ doubt: idSchema, reading: idSchema });
export type Under = z.infer<typeof underSchema>;

export const selectorSchema = z.strictObject({
  kinds: z.array(z.enum(JUDGED_KINDS)).min(1).max(JUDGED_KINDS.length),
  shape: z.enum(['spot', 'line']).optional(),
  edge: z.enum(['clear', 'unclear']).optional(),
  inZone: idSchema.optional(),
  outsideZone: idSchema.optional(),
  under: underSchema.optional(),
});
export type Selector = z.infer<typeof selectorSchema>;

const selectionSchema = z.array(selectorSchema).min(1).max(10);

export const bandSchema = z.strictObject({
  diameterMm: intervalSchema.optional(),
  widthMm: intervalSchema.optional(),
  lengthMm: intervalSchema.optional(),
  /** The row's conditions are joined by "or", not by "and". */
  anyOf: z.boolean().optional(),
  /** `counted` allows up to `max`. `unknown` is a limit that the datasheet lacks. */
  outcome: z.enum(['ignored', 'counted', 'forbidden', 'unknown']),
  max: countSchema.optional(),
  under: underSchema.optional(),
});
export type Band = z.infer<typeof bandSchema>;

/** The readings that a doubt over overlapping rows must offer. */
export const OVERLAP_READINGS = ['lenient', 'strict'] as const;

const ruleShape = {
  id: idSchema,
  title: titleSchema,
  section: sectionSchema,
  class: defectClassSchema,
  /** A finding belongs to the rule when any of these selects it. */
  of: selectionSchema,
  /** Holds only for panels whose diagonal is in this range. */
  panelInches: intervalSchema.optional(),
};

export const ISO_PIXEL_CLASSES = ['0', 'I', 'II', 'III', 'IV'] as const;

export const ruleSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('count'), ...ruleShape, max: countSchema }),
  z.strictObject({
    type: z.literal('size-bands'),
    ...ruleShape,
    bands: z.array(bandSchema).min(1).max(12),
    /** The doubt whose reading says which of two overlapping rows wins. Without one, the stricter does. */
    overlapDoubt: idSchema.optional(),
  }),
  z.strictObject({
    type: z.literal('adjacent'),
    ...ruleShape,
    /** 2 for pairs, 3 for triples. A longer run counts once for each whole group in it. */
    groupSize: z.int().min(2).max(100),
    max: countSchema,
  }),
  z.strictObject({
    type: z.literal('spacing'),
    ...ruleShape,
    /** The other end of each distance; the rule's own findings when absent. */
    to: selectionSchema.optional(),
    distanceMm: lengthMmSchema.positive(),
    /** Exactly that distance is too near. */
    mustExceed: z.boolean().optional(),
    /** Adjacent dots are one defect, with no distance to keep among themselves. */
    exceptAdjacent: z.boolean().optional(),
  }),
  z.strictObject({
    type: z.literal('density'),
    ...ruleShape,
    circleMm: lengthMmSchema.positive(),
    /** The most that any circle of that diameter may hold. */
    max: z.int().min(1).max(100),
    countsIgnored: z.boolean().optional(),
  }),
  z.strictObject({
    type: z.literal('cluster'),
    ...ruleShape,
    windowPixels: z.int().min(1).max(20),
    /** The most faulty sub-pixels that any square window may hold. */
    max: z.int().min(1).max(100),
  }),
  z.strictObject({ type: z.literal('summed-length'), ...ruleShape, maxMm: lengthMmSchema }),
  z.strictObject({ type: z.literal('iso-9241-307'), ...ruleShape, pixelClass: z.enum(ISO_PIXEL_CLASSES) }),
]);
export type Rule = z.infer<typeof ruleSchema>;
export type RuleOf<Type extends Rule['type']> = Extract<Rule, { type: Type }>;

const positionMm = z.number().min(-1000).max(10_000);

/** A rectangle, edges included, from the active area's top-left corner. */
export const zoneSchema = z.strictObject({
  id: idSchema,
  title: titleSchema,
  section: sectionSchema,
  leftMm: positionMm,
  topMm: positionMm,
  rightMm: positionMm,
  bottomMm: positionMm,
});
export type Zone = z.infer<typeof zoneSchema>;

export const criteriaSchema = z.strictObject({
  section: sectionSchema,
  /** A dot counts only when more than this share of its sub-pixel is faulty. */
  dotCountsAboveFraction: z.number().min(0).max(1).optional(),
  /** A bright dot counts only when it shows through the ND filter. */
  brightDotsThroughNd: z.boolean().optional(),
  diagonalsAreAdjacent: z.boolean().optional(),
  /** A mark is a spot when its length is at most this many widths. */
  spotRatio: z.number().min(1).max(100),
  /** A line wider than this is judged as a spot. */
  wideLineIsSpotAboveMm: lengthMmSchema.optional(),
  /** Approved from limit samples: at or above it, mura that nobody has looked at counts as visible. */
  muraVisibleFromSemu: z.number().positive().optional(),
  /** The same for a weak bright dot, as a share of a fully lit sub-pixel. */
  weakDotVisibleFromLevel: z.number().positive().optional(),
  zones: z.array(zoneSchema).max(20),
  rules: z.array(ruleSchema).max(100),
});
export type Criteria = z.infer<typeof criteriaSchema>;
