import { inspectionStateSchema } from '@panelgate/contracts';
import { GRADE_LETTERS, GRADE_PARTS } from '@panelgate/statistics';
import { z } from 'zod';
import { definitionSchema } from './definitions.js';
import { gradingSchema } from './grading.js';
import { ppmSchema } from './rate.js';

export const scoreSchema = z
  .object({
    lots: z.object({
      /** Accepted, conceded, rejected, skipped and open add up to this. */
      received: z.int(),
      accepted: z.int(),
      conceded: z.int(),
      rejected: z.int(),
      skipped: z.int(),
      open: z.int(),
      resubmitted: z.int(),
      curtailed: z.int(),
    }),
    inspected: z.int(),
    defective: z.int(),
    ppm: ppmSchema.nullable(),
    trend: z.object({
      change: z.enum(['worse', 'steady', 'better', 'too-few']),
      earlierPpm: z.int().nullable(),
      recentPpm: z.int().nullable(),
      months: z.array(z.object({ month: z.string(), inspected: z.int(), ppm: z.int().nullable() })),
    }),
    severity: inspectionStateSchema,
    reliability: z.object({ passed: z.int(), failed: z.int() }),
    /** Panels that failed after their release. They are no part of the incoming PPM. */
    escapes: z.object({ line: z.int(), field: z.int() }),
    actions: z.object({ open: z.int(), overdue: z.int(), answeredOnTime: z.int(), answeredLate: z.int() }),
    /** Null where there are too few data. */
    grade: z.object({
      score: z.number().nullable(),
      letter: z.enum(GRADE_LETTERS).nullable(),
      parts: z.record(z.enum(GRADE_PARTS), z.number().nullable()),
    }),
    simulated: z.boolean(),
  })
  .meta({ id: 'Score' });
export type Score = z.infer<typeof scoreSchema>;

export const supplierScoreSchema = z
  .object({
    supplierId: z.uuid(),
    supplier: z.string(),
    rank: z.int().nullable(),
    ...scoreSchema.shape,
    modules: z.array(z.object({ module: z.string(), ...scoreSchema.shape })),
  })
  .meta({ id: 'SupplierScore' });
export type SupplierScore = z.infer<typeof supplierScoreSchema>;

export const reportHeadSchema = z.object({
  from: z.iso.date().nullable(),
  to: z.iso.date().nullable(),
  module: z.string().nullable(),
  grading: gradingSchema,
  definitions: z.array(definitionSchema),
});
export type ReportHead = z.infer<typeof reportHeadSchema>;

export const scorecardSchema = reportHeadSchema
  .extend({ /** Best first, then those with no grade. */ suppliers: z.array(supplierScoreSchema) })
  .meta({ id: 'Scorecard' });
export type Scorecard = z.infer<typeof scorecardSchema>;
