import {
  ANALYSIS_JOBS,
  ANALYSIS_REPORTS,
  JobQueue,
  type Logger,
  openPhotoStore,
  ProcessPool,
  type Services,
} from '@panelgate/backbone';
import { UNITS_AT_ONCE } from '@panelgate/vision/analyze';
import { analyseJob, type Analysers } from './analyse-job.js';

// A process cannot load TypeScript, so this leads to the build from src/ as well as from dist/.
const ANALYSER = new URL('../dist/analyser-process.js', import.meta.url);
const MINUTE_MS = 60_000;

/** Analyses queued units until it is stopped. Stopping lets the units in hand finish. */
export async function startWorker(services: Services, logger: Logger): Promise<{ stop(): Promise<void> }> {
  const store = openPhotoStore(services);
  const jobs = new JobQueue(ANALYSIS_JOBS, services, logger);
  const reports = new JobQueue(ANALYSIS_REPORTS, services, logger);
  const limits = { size: UNITS_AT_ONCE, timeoutMs: 10 * MINUTE_MS, idleMs: 30 * MINUTE_MS };
  const analysers: Analysers = new ProcessPool(ANALYSER, limits);
  const stop = async (): Promise<void> => {
    await jobs.close();
    await reports.close();
    analysers.endIdle();
  };
  try {
    await Promise.all([store.sweep(), jobs.ready(), reports.ready()]);
    await jobs.consume(UNITS_AT_ONCE, (job) => analyseJob(job, { store, reports, analysers }));
  } catch (error) {
    await stop();
    throw error;
  }
  return { stop };
}
