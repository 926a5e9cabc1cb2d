import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Analysis, Refusal } from '@panelgate/contracts';
import type { UnitPhotos } from './inspect-unit.js';
import type { ThreadMessage } from './messages.js';

export interface UnitRequest extends UnitPhotos {
  /** Called on the caller's thread, with a fraction that rises to 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}

/** How many units are analysed at once; further calls wait. Each also keeps a decoder busy, and needs its own memory. */
export const UNITS_AT_ONCE = Math.min(availableParallelism(), 2);

// A thread cannot load TypeScript, so this leads to the build from src/ as well as from dist/.
const THREAD = new URL('../../dist/unit/thread.js', import.meta.url);

const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let running = 0;

function startThread(): Worker {
  // Flags such as --input-type apply to the main script alone, and would stop a thread from starting.
  const thread = new Worker(THREAD, { execArgv: [] });
  const forget = (): void => void idle.splice(0, idle.length, ...idle.filter((other) => other !== thread));
  return thread.on('error', forget).on('exit', forget);
}

/** Starts threads ahead of need, so that they load while the caller does. */
export function prepareThreads(count: number): void {
  while (idle.length + running < Math.min(count, UNITS_AT_ONCE)) {
    const thread = startThread();
    thread.unref();
    idle.push(thread);
  }
}

function runOn(thread: Worker, { onProgress, ...unit }: UnitRequest): Promise<Analysis> {
  return new Promise((resolve, reject) => {
    let furthest = 0;
    const onExit = (code: number): void => reject(new Error(`The vision thread ended with code ${code}.`));
    const onMessage = (message: ThreadMessage): void => {
      if (message.type === 'progress') {
        if (message.fraction > furthest) onProgress?.((furthest = message.fraction));
        return;
      }
      thread.off('message', onMessage).off('error', reject).off('exit', onExit).unref();
      idle.push(thread);
      if (message.type === 'done') resolve(message.analysis);
      else reject(new Refusal(message.kind, message.code, message.message, message.params));
    };
    thread.on('message', onMessage).on('error', reject).on('exit', onExit).ref();
    const { geometry, photos, capture } = unit;
    thread.postMessage({ geometry, photos: photos.map(({ name, path }) => ({ name, path })), capture });
  });
}

/**
 * Analyses one unit's photos on a thread of its own. A missing or unusable photo gives `retake`; a file that cannot be
 * read throws a `Refusal` that names it. Idle threads do not keep the process alive.
 */
export async function analyzeUnit(request: UnitRequest): Promise<Analysis> {
  if (running < UNITS_AT_ONCE) running++;
  else await new Promise<void>((turn) => waiting.push(turn));
  try {
    return await runOn(idle.pop() ?? startThread(), request);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
