import { type ChildProcess, fork, type Serializable } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@panelgate/backbone';

const RESTART_DELAY_MS = 1000;
const STOP_GRACE_MS = 15_000;

export interface Part {
  stop(): Promise<void>;
}

/**
 * Keeps `script` running in a process of its own, so that a crash there spares the API. The script calls `runSupervised`.
 * Settings go over the channel, since arguments would show a password to every user of the machine.
 */
export function supervise(script: URL, settings: Serializable, logger: Logger): Part {
  let child: ChildProcess;
  let restart: NodeJS.Timeout | undefined;
  let stopping = false;
  const start = (): void => {
    child = fork(script, { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    child.on('error', (error) => logger.warn({ err: error }, 'lost touch with a child process'));
    child.once('message', () => stopping || child.send({ settings }));
    child.once('exit', (code, signal) => {
      if (stopping) return;
      restart = setTimeout(start, RESTART_DELAY_MS);
      // Ctrl-C reaches the whole terminal, and may end a child that is still loading.
      if (signal !== 'SIGINT')
        logger.error({ script: script.pathname, code, signal }, 'a child process ended; restarting it');
    });
  };
  start();
  return {
    stop: async () => {
      stopping = true;
      clearTimeout(restart);
      if (child.exitCode !== null || child.signalCode !== null) return;
      const ended = once(child, 'exit');
      if (child.connected) child.disconnect();
      await Promise.race([ended, sleep(STOP_GRACE_MS, null, { ref: false })]);
      child.kill('SIGKILL');
    },
  };
}

/** The child's side: runs the part until the parent lets go or dies. */
export function runSupervised<Settings>(start: (settings: Settings) => Promise<Part>): void {
  let running: Promise<Part> | undefined;
  const stop = async (): Promise<void> => {
    // With the parent killed the database goes too, and a clean stop may never finish.
    setTimeout(() => process.exit(), STOP_GRACE_MS);
    await (await running)?.stop();
    process.exit();
  };
  // The parent stops its parts in order.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  process.once('message', (message: { settings: Settings }) => void (running = start(message.settings)));
  process.once('disconnect', () => void stop());
  if (process.connected) process.send?.('ready');
  else process.exit();
}
