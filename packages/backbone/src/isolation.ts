import { type ChildProcess, fork } from 'node:child_process';
import { messageOf, type MessageParams, Refusal, type RefusalKind, type MessageCode } from '@panelgate/contracts';
import { hugePageEnvironment } from './huge-pages.js';

type Message<Result> =
  | { type: 'ready' }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; result: Result }
  | { type: 'refused'; kind: RefusalKind; code: MessageCode; message: string; params: MessageParams }
  | { type: 'failed'; message: string };

type OnProgress = (fraction: number) => void;

/** The process died on this task, or was ended for taking too long. */
export class Crash extends Error {
  override readonly name = 'Crash';
}

export interface PoolOptions {
  size: number;
  timeoutMs: number;
  /** An idle process ends after this long, which gives its memory back. */
  idleMs: number;
}

/**
 * Runs tasks in processes of their own, one at a time in each, so that a file that crashes or hangs native code costs
 * that task alone. `script` calls `serveTasks`. Idle processes do not keep this one alive.
 */
export class ProcessPool<Task, Result> {
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(
    private readonly script: URL,
    private readonly options: PoolOptions,
  ) {}

  async run(task: Task, onProgress?: OnProgress): Promise<Result> {
    if (this.running < this.options.size) this.running += 1;
    else await new Promise<void>((turn) => this.waiting.push(turn));
    try {
      return await this.runInTurn(task, onProgress);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running -= 1;
    }
  }

  endIdle(): void {
    for (const child of this.idle.keys()) this.end(child);
  }

  private runInTurn(task: Task, onProgress?: OnProgress): Promise<Result> {
    const [rested] = this.idle.keys();
    const child = rested ?? this.start();
    this.forget(child);
    child.ref();
    child.channel?.ref();
    return new Promise((resolve, reject) => {
      const { timeoutMs } = this.options;
      const timer = setTimeout(() => crashed(`it took more than ${timeoutMs / 1000} s`), timeoutMs);
      const release = (): void => {
        clearTimeout(timer);
        child.off('message', onMessage).off('exit', onExit).off('error', onError);
      };
      const crashed = (cause: string): void => {
        release();
        this.end(child);
        reject(new Crash(cause));
      };
      const onExit = (code: number | null, signal: string | null): void =>
        crashed(`its process ended with ${signal ?? `code ${code}`}`);
      const onError = (error: Error): void => crashed(error.message);
      const onMessage = (message: Message<Result>): void => {
        if (message.type === 'ready') return void child.send({ task });
        if (message.type === 'progress') return onProgress?.(message.fraction);
        release();
        this.rest(child);
        if (message.type === 'done') resolve(message.result);
        else if (message.type === 'failed') reject(new Error(message.message));
        else reject(new Refusal(message.kind, message.code, message.message, message.params));
      };
      child.on('message', onMessage).on('exit', onExit).on('error', onError);
      if (rested) child.send({ task });
    });
  }

  private start(): ChildProcess {
    const stdio = ['ignore', 'ignore', 'inherit', 'ipc'] as const;
    const env = hugePageEnvironment() ?? process.env;
    const child = fork(this.script, { env, execArgv: [], serialization: 'advanced', stdio: [...stdio] });
    return child.on('error', () => this.forget(child)).on('exit', () => this.forget(child));
  }

  private rest(child: ChildProcess): void {
    child.unref();
    child.channel?.unref();
    this.idle.set(child, setTimeout(() => this.end(child), this.options.idleMs).unref());
  }

  private forget(child: ChildProcess): void {
    clearTimeout(this.idle.get(child));
    this.idle.delete(child);
  }

  private end(child: ChildProcess): void {
    this.forget(child);
    child.kill('SIGKILL');
  }
}

/** The side of a pool's process. It ends with its parent, however that ends. */
export function serveTasks<Task, Result>(work: (task: Task, onProgress: OnProgress) => Promise<Result>): void {
  const send = (message: Message<Result>): void => {
    if (process.connected) process.send?.(message);
  };
  const answer = async ({ task }: { task: Task }): Promise<void> => {
    try {
      send({ type: 'done', result: await work(task, (fraction) => send({ type: 'progress', fraction })) });
    } catch (error) {
      if (!(error instanceof Refusal)) return send({ type: 'failed', message: messageOf(error) });
      send({ type: 'refused', kind: error.kind, code: error.code, message: error.message, params: error.params });
    }
  };
  // Ctrl-C reaches the whole terminal, and the parent lets work in hand finish.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  process.on('message', (message: { task: Task }) => void answer(message));
  // An orderly exit would wait for native code that may be hanging.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  send({ type: 'ready' });
}
