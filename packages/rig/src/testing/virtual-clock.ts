import type { Clock } from '../clock.js';

interface Timer {
  at: number;
  fire(): void;
}

/**
 * Time that jumps to the next timer as soon as nothing else can run. It suits links in memory: real I/O would always
 * lose the race against its deadline.
 */
export class VirtualClock implements Clock {
  private time = 0;
  private readonly timers = new Set<Timer>();
  private ticking = false;

  now(): number {
    return this.time;
  }

  sleep(ms: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => {
        this.timers.delete(timer);
        reject(signal?.reason);
      };
      const timer: Timer = {
        at: this.time + Math.max(ms, 0),
        fire() {
          signal?.removeEventListener('abort', cancel);
          resolve();
        },
      };
      signal?.addEventListener('abort', cancel, { once: true });
      this.timers.add(timer);
      this.tickSoon();
    });
  }

  private tickSoon(): void {
    if (this.ticking) return;
    this.ticking = true;
    setImmediate(() => {
      this.ticking = false;
      let next: Timer | undefined;
      for (const timer of this.timers) if (!next || timer.at < next.at) next = timer;
      if (!next) return;
      this.timers.delete(next);
      this.time = next.at;
      next.fire();
      this.tickSoon();
    });
  }
}
