import { findingSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { type Finding, type FindingReview, FindingStatus } from '../../../platform/index.js';

export const REVIEW_ACTIONS = ['confirm', 'dismiss', 'amend', 'nd-visible', 'nd-hidden'] as const;

export const findingRecordSchema = z
  .object({
    id: z.uuid(),
    finding: findingSchema,
    status: z.enum(FindingStatus),
    /** Null for the machine's. */
    createdBy: z.string().nullable(),
    replacesId: z.uuid().nullable(),
    /** The analysis that it comes from. Null for a finding that a person added. */
    analysisId: z.uuid().nullable(),
    /** The newest analysis did not see it. */
    missed: z.boolean(),
    hasPhoto: z.boolean(),
    reviews: z.array(
      z.object({ action: z.enum(REVIEW_ACTIONS), reason: z.string().nullable(), by: z.string(), at: z.iso.datetime() }),
    ),
  })
  .meta({ id: 'FindingRecord' });
export type FindingRecord = z.infer<typeof findingRecordSchema>;

export function showFinding(row: Finding & { reviews: FindingReview[] }): FindingRecord {
  const reviews = row.reviews.map((review) => ({ ...review, at: review.at.toISOString() }));
  return findingRecordSchema.parse({ ...row, finding: row.data, hasPhoto: row.photoHash !== null, reviews });
}
