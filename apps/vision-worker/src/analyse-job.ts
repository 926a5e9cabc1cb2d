import {
  type AnalysisJob,
  type AnalysisReport,
  finalReportId,
  type JobQueue,
  type PhotoStore,
} from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import { analyzeUnit } from '@panelgate/vision/analyze';

/** Each report costs a job and a write, so progress goes out in a few steps. */
const PROGRESS_STEP = 0.3;

export async function analyseJob(
  job: AnalysisJob,
  store: PhotoStore,
  reports: JobQueue<AnalysisReport>,
): Promise<void> {
  const { analysisId, photos, ...settings } = job;
  let reported = 0;
  const onProgress = (progress: number): void => {
    if (progress - reported < PROGRESS_STEP || progress >= 1) return;
    reported = progress;
    // Lost progress costs nothing: the last report carries the result.
    reports.add({ status: 'running', analysisId, progress }).catch(() => undefined);
  };

  await reports.add({ status: 'running', analysisId, progress: 0 });
  let last: AnalysisReport;
  try {
    const analysis = await store.withPaths(
      photos.map((photo) => photo.hash),
      (paths) =>
        analyzeUnit({ ...settings, photos: photos.map(({ name }, at) => ({ name, path: paths[at]! })), onProgress }),
    );
    last = { status: 'done', analysisId, analysis };
  } catch (error) {
    // A bad file stays bad, so it is reported at once. Anything else is worth the queue's retries.
    if (!(error instanceof Refusal) || error.kind === 'unavailable') throw error;
    last = {
      status: 'failed',
      analysisId,
      problem: { message: error.message, code: error.code, params: error.params },
    };
  }
  await reports.add(last, finalReportId(analysisId));
}
