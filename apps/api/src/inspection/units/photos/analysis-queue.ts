import { Injectable, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import {
  ANALYSIS_JOBS,
  ANALYSIS_REPORTS,
  type AnalysisJob,
  type AnalysisReport,
  finalReportId,
  JobQueue,
} from '@panelgate/backbone';
import { captureSchema, panelGeometrySchema } from '@panelgate/contracts';
import { specOfRevision } from '../../../catalog/index.js';
import { ApiConfig, Changes, Database, Outbox, Scheduler, systemActor } from '../../../platform/index.js';
import { UNFINISHED } from '../assess-unit.js';
import { ANALYSIS_QUEUED } from './queue-analysis.js';
import { recordAnalysis, recordProgress } from './record-analysis.js';

const RECONCILE_MS = 5000;
const RECONCILE_BATCH = 200;
const REPORTS_AT_ONCE = 2;
const WORKER = systemActor('Vision worker');

/** The API's end of the queue: jobs out, reports in. Postgres is the truth, and can rebuild the queue. */
@Injectable()
export class AnalysisQueue implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly jobs: JobQueue<AnalysisJob>;
  private readonly reports: JobQueue<AnalysisReport>;

  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    { services, logger }: ApiConfig,
    outbox: Outbox,
    scheduler: Scheduler,
  ) {
    this.jobs = new JobQueue(ANALYSIS_JOBS, services, logger);
    this.reports = new JobQueue(ANALYSIS_REPORTS, services, logger);
    outbox.handle(ANALYSIS_QUEUED, ({ analysisId }) => this.dispatch(analysisId));
    scheduler.every(RECONCILE_MS, 'lost analyses', () => this.reconcile());
  }

  async onApplicationBootstrap(): Promise<void> {
    await Promise.all([this.jobs.ready(), this.reports.ready()]);
    await this.reports.consume(REPORTS_AT_ONCE, (report) => this.record(report));
  }

  /** The workers that are connected, or null while the queue does not answer. */
  workers(): Promise<string[] | null> {
    return this.jobs.consumerNames().catch(() => null);
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.reports.close(), this.jobs.close()]);
  }

  private record(report: AnalysisReport): Promise<void> {
    if (report.status === 'running') return recordProgress(this.database, report.analysisId, report.progress);
    return this.changes.run(WORKER, (change) => recordAnalysis(change, report));
  }

  private async dispatch(analysisId: string): Promise<void> {
    const analysis = await this.database.analysis.findUnique({
      where: { id: analysisId, status: UNFINISHED },
      select: {
        capture: true,
        photos: { select: { name: true, hash: true }, orderBy: { id: 'asc' } },
        unit: { select: { lot: { select: { specRevisionId: true } } } },
      },
    });
    if (!analysis) return;
    const { spec } = await specOfRevision(this.database, analysis.unit.lot.specRevisionId);
    const capture = captureSchema.optional().parse(analysis.capture ?? undefined);
    await this.jobs.add(
      { analysisId, geometry: panelGeometrySchema.parse(spec.geometry), photos: analysis.photos, capture },
      analysisId,
    );
  }

  /** Queues again what the queue has lost, and turns a job that it has given up on into a failure that people see. */
  private async reconcile(): Promise<void> {
    const waiting = await this.database.analysis.findMany({
      where: { status: UNFINISHED, queuedAt: { lt: new Date(Date.now() - RECONCILE_MS) } },
      select: { id: true },
      orderBy: { queuedAt: 'asc' },
      take: RECONCILE_BATCH,
    });
    for (const { id } of waiting) {
      let job = await this.jobs.stateOf(id);
      if (job.state === 'missing') job = await this.reports.stateOf(finalReportId(id));
      if (job.state === 'missing') await this.dispatch(id);
      if (job.state !== 'failed') continue;
      const message = `The analysis broke off (${job.reason}). Try it again, or take new photos.`;
      await this.record({
        status: 'failed',
        analysisId: id,
        problem: { code: 'analysis-broke-off', message, params: { cause: job.reason } },
      });
    }
  }
}
