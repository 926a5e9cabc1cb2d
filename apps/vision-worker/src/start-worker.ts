import {
  ANALYSIS_JOBS,
  ANALYSIS_REPORTS,
  JobQueue,
  type Logger,
  openPhotoStore,
  type Services,
} from '@panelgate/backbone';
import { UNITS_AT_ONCE } from '@panelgate/vision/analyze';
import { analyseJob } from './analyse-job.js';

/** Analyses queued units until it is stopped. Stopping lets the units in hand finish. */
export async function startWorker(services: Services, logger: Logger): Promise<{ stop(): Promise<void> }> {
  const store = openPhotoStore(services);
  const jobs = new JobQueue(ANALYSIS_JOBS, services, logger);
  const reports = new JobQueue(ANALYSIS_REPORTS, services, logger);
  await jobs.consume(UNITS_AT_ONCE, (job) => analyseJob(job, store, reports));
  return {
    stop: async () => {
      await jobs.close();
      await reports.close();
    },
  };
}
