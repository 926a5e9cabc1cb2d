import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseInput, Refusal } from '@panelgate/contracts';
import { createPostgresBackend, Queue, Worker, type WorkerOptions } from 'bullmq';
import { Redis } from 'ioredis';
import { withDeadline } from '../deadline.js';
import type { Logger } from '../logger.js';
import type { Services } from '../services.js';
import type { QueueDefinition } from './jobs.js';

/** A killed worker's job is back within 20 s. One that was in the hands of five workers when they died has failed. */
const WORKER_OPTIONS = {
  lockDuration: 15_000,
  stalledInterval: 5000,
  maxStalledCount: 4,
  runRetryDelay: 1000,
} satisfies Partial<WorkerOptions>;

const ANSWER_MS = 10_000;
/** Jobs in hand get this long to finish. One that does not is taken up again later. */
const CLOSE_MS = 12_000;
/** An outage repeats the same error many times a second. */
const REPEAT_LOG_MS = 30_000;

export type JobState = { state: 'missing' | 'pending' } | { state: 'failed'; reason: string };

export type QueueServices = Pick<Services, 'databaseUrl' | 'redisUrl' | 'redisPrefix'>;

type Producer = Pick<Queue, 'add' | 'getJob' | 'getJobState' | 'getWorkers' | 'remove' | 'waitUntilReady' | 'close'>;

function queueDown(): Refusal {
  return new Refusal('unavailable', 'queue-unreachable', 'The queue does not answer.');
}

/** One typed BullMQ queue: on Redis where there is one, else on Postgres. */
export class JobQueue<Data> {
  private readonly redis: Redis | undefined;
  private readonly producer: Producer;
  private readonly consumers: Pick<Worker, 'close'>[] = [];
  private readonly logged = new Map<string, number>();

  constructor(
    private readonly definition: QueueDefinition<Data>,
    private readonly services: QueueServices,
    private readonly logger: Logger,
  ) {
    // BullMQ needs commands to wait for Redis to come back.
    this.redis = services.redisUrl ? new Redis(services.redisUrl, { maxRetriesPerRequest: null }) : undefined;
    this.redis?.on('error', this.logError);
    this.producer = this.redis
      ? new Queue(definition.name, this.onRedis(this.redis)).on('error', this.logError)
      : new Queue(definition.name, this.onPostgres(), createPostgresBackend).on('error', this.logError);
  }

  /** Await it at the start: BullMQ on Postgres never recovers from a first connection that failed. */
  async ready(): Promise<void> {
    await this.producer.waitUntilReady();
  }

  /** Adding an id that is still queued does nothing. */
  async add(data: Data, id?: string): Promise<void> {
    const { name, attempts, retryMs } = this.definition;
    const options = { attempts, backoff: retryMs, removeOnComplete: true, removeOnFail: { count: 1000 }, jobId: id };
    await this.ask(() => this.producer.add(name, data, options));
  }

  async stateOf(id: string): Promise<JobState> {
    const state = await this.ask(() => this.producer.getJobState(id));
    if (state === 'unknown') return { state: 'missing' };
    if (state !== 'failed') return { state: 'pending' };
    return { state, reason: (await this.ask(() => this.producer.getJob(id)))?.failedReason ?? '' };
  }

  /** The host and process of each consumer that is connected now. */
  async consumerNames(): Promise<string[]> {
    const clients = await this.ask(() => this.producer.getWorkers());
    return [...new Set(clients.flatMap(({ rawname }) => rawname?.split(':w:')[1] ?? []))].sort();
  }

  async consume(concurrency: number, handle: (data: Data) => Promise<void>): Promise<void> {
    const { name, schema } = this.definition;
    const run = (job: { data: unknown }): Promise<void> => handle(parseInput(schema, job.data, `A job in ${name}`));
    const host = hostname().replace(/[^\w.-]/g, '_');
    const options = { ...WORKER_OPTIONS, concurrency, name: `${host.slice(0, 30)}/${process.pid}` };
    const worker = this.redis
      ? new Worker(name, run, { ...options, ...this.onRedis(this.redis) })
      : new Worker(name, run, { ...options, ...this.onPostgres() }, createPostgresBackend);
    worker.on('error', this.logError);
    worker.on('failed', (_job, error) => this.logError(error));
    this.consumers.push(worker);
    await worker.waitUntilReady();
  }

  /** Lets running jobs finish, but does not wait for a server that is gone. */
  async close(): Promise<void> {
    const closing = async (): Promise<void> => {
      await Promise.all(this.consumers.map((consumer) => consumer.close(this.redisIsDown())));
      await this.producer.close();
    };
    const patience = sleep(this.redisIsDown() ? 0 : CLOSE_MS, undefined, { ref: false });
    await Promise.race([closing().catch(this.logError), patience]);
    this.redis?.disconnect();
  }

  private redisIsDown(): boolean {
    return this.redis !== undefined && this.redis.status !== 'ready';
  }

  /** Refuses at once while Redis is away, so that no caller hangs and no commands pile up. */
  private ask<Answer>(request: () => Promise<Answer>): Promise<Answer> {
    return this.redisIsDown() ? Promise.reject(queueDown()) : withDeadline(request(), ANSWER_MS, queueDown);
  }

  private onRedis(connection: Redis): { connection: Redis; prefix: string } {
    return { connection, prefix: this.services.redisPrefix ?? 'panelgate' };
  }

  private onPostgres(): { connection: { connectionString: string; migrate: boolean; max: number } } {
    return { connection: { connectionString: this.services.databaseUrl, migrate: true, max: 3 } };
  }

  private readonly logError = (error: Error): void => {
    const now = Date.now();
    for (const [message, at] of this.logged) if (now - at > REPEAT_LOG_MS) this.logged.delete(message);
    if (this.logged.has(error.message)) return;
    this.logged.set(error.message, now);
    this.logger.warn({ err: error, queue: this.definition.name }, 'queue error');
  };
}
