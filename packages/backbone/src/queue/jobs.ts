import { analysisSchema, captureSchema, panelGeometrySchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';

/** A worker has no database, so the job holds all that it needs. Running one twice does no harm. */
export const analysisJobSchema = z.object({
  analysisId: z.uuid(),
  geometry: panelGeometrySchema,
  photos: z.array(z.object({ name: z.string(), hash: z.string() })),
  capture: captureSchema.optional(),
});
export type AnalysisJob = z.infer<typeof analysisJobSchema>;

/** What a worker tells the API, which alone writes the database. */
export const analysisReportSchema = z.discriminatedUnion('status', [
  z.object({ status: z.literal('running'), analysisId: z.uuid(), progress: z.number() }),
  z.object({ status: z.literal('done'), analysisId: z.uuid(), analysis: analysisSchema }),
  z.object({ status: z.literal('failed'), analysisId: z.uuid(), problem: sentenceSchema }),
]);
export type AnalysisReport = z.infer<typeof analysisReportSchema>;

export interface QueueDefinition<Data> {
  name: string;
  schema: z.ZodType<Data>;
  attempts: number;
  retryMs: number;
}

export const ANALYSIS_JOBS: QueueDefinition<AnalysisJob> = {
  name: 'analyses',
  schema: analysisJobSchema,
  attempts: 3,
  retryMs: 1500,
};
export const ANALYSIS_REPORTS: QueueDefinition<AnalysisReport> = {
  name: 'analysis-reports',
  schema: analysisReportSchema,
  // A finished analysis should outlast a restart of the database.
  attempts: 60,
  retryMs: 3000,
};

/** The id of an analysis's last report, by which the API sees that one is on its way. */
export function finalReportId(analysisId: string): string {
  return `${analysisId}-final`;
}
