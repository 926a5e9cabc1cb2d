import { analysisSchema, patternSchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { type Analysis, AnalysisStatus, type Photo } from '../../../platform/index.js';

export const analysisViewSchema = z
  .object({
    id: z.uuid(),
    status: z.enum(AnalysisStatus),
    progress: z.number(),
    queuedAt: z.iso.datetime(),
    queuedBy: z.string(),
    photos: z.array(
      z.object({
        id: z.uuid(),
        name: z.string(),
        hash: z.string(),
        bytes: z.int(),
        pattern: patternSchema.nullable(),
        /** Only the preview and the hash are left. */
        dropped: z.boolean(),
      }),
    ),
    result: analysisSchema.omit({ findings: true }).nullable(),
    problem: sentenceSchema.nullable(),
  })
  .meta({ id: 'Analysis' });
export type AnalysisView = z.infer<typeof analysisViewSchema>;

export function showAnalysis(row: Analysis & { photos: Photo[] }): AnalysisView {
  const photos = row.photos.map((photo) => ({ ...photo, dropped: photo.droppedAt !== null }));
  return analysisViewSchema.parse({ ...row, photos, queuedAt: row.queuedAt.toISOString() });
}
