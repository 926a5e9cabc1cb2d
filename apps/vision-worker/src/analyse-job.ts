import {
  type AnalysisJob,
  type AnalysisReport,
  finalReportId,
  type JobQueue,
  type PhotoStore,
  type ProcessPool,
} from '@panelgate/backbone';
import { type Analysis, Refusal } from '@panelgate/contracts';
import type { UnitRequest } from '@panelgate/vision/analyze';

/** Each unit has a process to itself, so a photo that crashes the decoder spares the unit beside it. */
export type Analysers = ProcessPool<UnitRequest, Analysis>;

interface Tools {
  store: PhotoStore;
  reports: JobQueue<AnalysisReport>;
  analysers: Analysers;
}

/** Each report costs a job and a write, so progress goes out in a few steps. */
const PROGRESS_STEP = 0.3;

export async function analyseJob(job: AnalysisJob, { store, reports, analysers }: Tools): Promise<void> {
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
        analysers.run({ ...settings, photos: photos.map(({ name }, at) => ({ name, path: paths[at]! })) }, onProgress),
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
