import { setTimeout as delay } from 'node:timers/promises';

/** All waiting goes through a clock, so that tests and simulations need no real sleep. */
export interface Clock {
  /** Milliseconds that never go back. Only differences mean anything. */
  now(): number;
  /** Waits at least this long. Rejects with the signal's reason. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  async sleep(ms, signal) {
    signal?.throwIfAborted();
    const until = performance.now() + ms;
    // A timer may fire a millisecond early, and a datasheet's delay is a minimum.
    while (performance.now() < until) {
      await delay(Math.ceil(until - performance.now()), undefined, { signal }).catch(() => signal?.throwIfAborted());
    }
  },
};

/** Runs `speed` times as fast as the real clock. For simulations only. */
export function fastClock(speed: number): Clock {
  return {
    now: () => systemClock.now() * speed,
    sleep: (ms, signal) => systemClock.sleep(ms / speed, signal),
  };
}

/** Waits, and ends early but quietly when the signal aborts. */
export function pause(clock: Clock, ms: number, signal: AbortSignal): Promise<void> {
  return clock.sleep(ms, signal).catch(() => undefined);
}

/** Gives `work` a signal that also aborts, with `late()`, when the time is up, and does not wait for it beyond that. */
export async function withinTime<Result>(
  clock: Clock,
  { ms, late, signal }: { ms: number; late: () => Error; signal?: AbortSignal },
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const over = new AbortController();
  const either = signal ? AbortSignal.any([signal, over.signal]) : over.signal;
  void pause(clock, ms, either).then(() => either.aborted || over.abort(late()));
  return untilAborted(work(either), either).finally(() => over.abort('done'));
}

/** Settles as `work` does, or rejects with the signal's reason, leaving `work` to end unobserved. */
export function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
