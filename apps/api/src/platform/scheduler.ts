import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { ApiConfig } from './config.js';

export interface ScheduledJob {
  /** Runs it now, or again as soon as the current run ends. */
  wake(): void;
}

/** Repeating background work. A job never overlaps itself, outlives its errors, and ends before the database closes. */
@Injectable()
export class Scheduler implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly jobs: ScheduledJob[] = [];
  private readonly runs = new Set<Promise<void>>();
  private readonly stopping = new AbortController();
  private started = false;

  constructor(private readonly config: ApiConfig) {}

  /** `work` first runs once the API is up. Long work should watch the signal. */
  every(intervalMs: number, name: string, work: (stopping: AbortSignal) => Promise<unknown>): ScheduledJob {
    const { signal } = this.stopping;
    let timer: NodeJS.Timeout | undefined;
    let busy = false;
    let again = false;
    const wake = (): void => {
      if (!this.started || signal.aborted) return;
      again = busy;
      if (busy) return;
      busy = true;
      clearTimeout(timer);
      const run: Promise<void> = work(signal)
        .catch((error: unknown) => this.config.logger.warn({ err: error, job: name }, 'job failed'))
        .then(() => {
          this.runs.delete(run);
          busy = false;
          timer = setTimeout(wake, again ? 0 : intervalMs).unref();
        });
      this.runs.add(run);
    };
    this.jobs.push({ wake });
    wake();
    return { wake };
  }

  onApplicationBootstrap(): void {
    this.started = true;
    for (const job of this.jobs) job.wake();
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.runs);
  }
}
