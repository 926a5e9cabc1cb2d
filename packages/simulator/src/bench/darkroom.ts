import { Worker } from 'node:worker_threads';
import type { PhotoRequest } from '../panel/index.js';

/** Always the built file: a thread cannot load TypeScript. */
const WORKER = new URL('../../dist/bench/render-worker.js', import.meta.url);
const IDLE_MS = 30_000;

/** Renders on another thread, so that the instruments keep answering and the rails stay watched meanwhile. */
export class Darkroom {
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private tickets = 0;
  private readonly waiting = new Map<number, { resolve(bytes: Uint8Array): void; reject(error: unknown): void }>();

  render(request: PhotoRequest): Promise<Uint8Array> {
    clearTimeout(this.idle);
    const worker = (this.worker ??= this.start());
    const ticket = ++this.tickets;
    return new Promise((resolve, reject) => {
      this.waiting.set(ticket, { resolve, reject });
      worker.postMessage({ ticket, request });
    });
  }

  /** Waits for a photo in hand: ending a thread in the middle of native image work can crash the process. */
  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    while (worker && this.waiting.size > 0) await new Promise((resolve) => setTimeout(resolve, 20));
    clearTimeout(this.idle);
    await worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(WORKER, { execArgv: [] });
    worker.on('message', ({ ticket, bytes }: { ticket: number; bytes: Uint8Array }) => {
      this.waiting.get(ticket)?.resolve(bytes);
      this.waiting.delete(ticket);
      if (this.waiting.size === 0) this.idle = setTimeout(() => void this.close(), IDLE_MS).unref();
    });
    return worker.on('error', (error) => {
      for (const job of this.waiting.values()) job.reject(error);
      this.waiting.clear();
      this.worker = undefined;
    });
  }
}
