import { parseInput } from '@panelgate/contracts';
import { createPostgresBackend, type JobsOptions, Queue, Worker, type WorkerOptions } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from '../logger.js';
import type { Services } from '../services.js';
import type { QueueDefinition } from './jobs.js';

const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: { count: 1000 },
};

/** A killed worker's job is back within 20 s. One that kills three workers in a row has failed. */
const LOCK_OPTIONS = {
  lockDuration: 15_000,
  stalledInterval: 5000,
  maxStalledCount: 2,
} satisfies Partial<WorkerOptions>;

export type JobState = { state: 'missing' | 'pending' } | { state: 'failed'; reason: string };

type Producer = Pick<Queue, 'add' | 'getJob' | 'getJobState' | 'getJobCounts' | 'remove' | 'close'>;

/** One typed BullMQ queue: on Redis where there is one, else on Postgres. */
export class JobQueue<Data> {
  private readonly redis: Redis | undefined;
  private readonly producer: Producer;
  private readonly consumers: Pick<Worker, 'close'>[] = [];

  constructor(
    private readonly definition: QueueDefinition<Data>,
    private readonly services: Services,
    private readonly logger: Logger,
  ) {
    // BullMQ needs commands to wait for Redis to come back.
    this.redis = services.redisUrl ? new Redis(services.redisUrl, { maxRetriesPerRequest: null }) : undefined;
    this.redis?.on('error', this.logError);
    this.producer = this.redis
      ? new Queue(definition.name, { connection: this.redis }).on('error', this.logError)
      : new Queue(definition.name, { connection: this.postgres() }, createPostgresBackend).on('error', this.logError);
  }

  /** Adding an id that is still queued does nothing. */
  async add(data: Data, id?: string): Promise<void> {
    await this.producer.add(this.definition.name, data, { ...JOB_OPTIONS, jobId: id });
  }

  async stateOf(id: string): Promise<JobState> {
    const state = await this.producer.getJobState(id);
    if (state === 'unknown') return { state: 'missing' };
    if (state !== 'failed') return { state: 'pending' };
    return { state, reason: (await this.producer.getJob(id))?.failedReason ?? '' };
  }

  async consume(concurrency: number, handle: (data: Data) => Promise<void>): Promise<void> {
    const { name, schema } = this.definition;
    const run = (job: { data: unknown }): Promise<void> => handle(parseInput(schema, job.data, `A job in ${name}`));
    const options = { ...LOCK_OPTIONS, concurrency };
    const worker = this.redis
      ? new Worker(name, run, { ...options, connection: this.redis })
      : new Worker(name, run, { ...options, connection: this.postgres() }, createPostgresBackend);
    worker.on('error', this.logError);
    worker.on('failed', (_job, error) => this.logError(error));
    this.consumers.push(worker);
    await worker.waitUntilReady();
  }

  /** Lets running jobs finish. */
  async close(): Promise<void> {
    await Promise.all(this.consumers.map((consumer) => consumer.close()));
    await this.producer.close();
    this.redis?.disconnect();
  }

  private postgres(): { connectionString: string; migrate: boolean; max: number } {
    return { connectionString: this.services.databaseUrl, migrate: true, max: 3 };
  }

  private readonly logError = (error: Error): void => {
    this.logger.warn({ err: error, queue: this.definition.name }, 'queue error');
  };
}
