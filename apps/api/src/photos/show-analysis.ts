import { analysisSchema, patternSchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { type Analysis, AnalysisStatus, type Photo } from '../database/database.js';

export const analysisViewSchema = z
  .object({
    id: z.uuid(),
    status: z.enum(AnalysisStatus),
    progress: z.number(),
    queuedAt: z.iso.datetime(),
    queuedBy: z.string(),
    photos: z.array(
      z.object({ id: z.uuid(), name: z.string(), hash: z.string(), bytes: z.int(), pattern: patternSchema.nullable() }),
    ),
    result: analysisSchema.omit({ findings: true }).nullable(),
    problem: sentenceSchema.nullable(),
  })
  .meta({ id: 'Analysis' });
export type AnalysisView = z.infer<typeof analysisViewSchema>;

export function showAnalysis(row: Analysis & { photos: Photo[] }): AnalysisView {
  return analysisViewSchema.parse({ ...row, queuedAt: row.queuedAt.toISOString() });
}
