import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const BIN = createRequire(import.meta.url).resolve('@panelgate/cli/bin/panelgate.js');
export const ROOT = join(BIN, '..', '..', '..', '..');
const KEPT_LOG_CHARACTERS = 4000;
/** So that no run can reach a real plant through the caller's environment. */
const NO_SERVICES = { DATABASE_URL: '', REDIS_URL: '', PANELGATE_S3_URL: '' };

export interface Running {
  pid: number;
  /** What it printed up to being ready. */
  greeting: string;
  /** The end of its log, if it has ended without being stopped. */
  diedWith(): string | null;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

async function start(command: string, args: string[], ready: RegExp, env: NodeJS.ProcessEnv = {}): Promise<Running> {
  const child = spawn(command, args, { cwd: tmpdir(), env: { ...process.env, ...NO_SERVICES, ...env } });
  const exited = once(child, 'exit');
  let [greeting, log] = ['', ''];
  child.stderr.on('data', (chunk) => (log = (log + String(chunk)).slice(-KEPT_LOG_CHARACTERS)));
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (chunk) => ready.test((greeting += String(chunk))) && resolve());
    exited.then(() => reject(new Error(`${args.join(' ')} ended before it was ready: ${log}`)), reject);
  });
  return {
    pid: child.pid ?? 0,
    greeting,
    diedWith: () => (!child.killed && (child.exitCode ?? child.signalCode) !== null ? log : null),
    stop: async (signal = 'SIGINT') => {
      child.kill(signal);
      await exited;
    },
  };
}

/** `bin` is another release's command. */
export function startServe(
  dataDir: string,
  port: number,
  flags: string[],
  env?: NodeJS.ProcessEnv,
  bin: string = BIN,
): Promise<Running> {
  const args = [bin, 'serve', '--port', String(port), '--data-dir', dataDir, ...flags];
  return start(process.execPath, args, /http:\S+\s/, env);
}

/** Starts `serve` on that database, and kills it with SIGKILL once the moment has come. */
export async function killServeWhen(
  dataDir: string,
  databaseUrl: string,
  isTime: () => Promise<boolean>,
): Promise<void> {
  const env = { ...process.env, ...NO_SERVICES, DATABASE_URL: databaseUrl };
  const args = [BIN, 'serve', '--port', '0', '--data-dir', dataDir, '--no-worker'];
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    for (; !(await isTime()); await sleep(100))
      if (child.exitCode !== null || child.stdout.readableLength > 0) throw new Error('serve got past that moment.');
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

export function startWorker(dataDir: string, env: NodeJS.ProcessEnv): Promise<Running> {
  return start(process.execPath, [BIN, 'worker', '--data-dir', dataDir], /ready/, env);
}

/** It keeps nothing, so stopping it wipes it. */
export function startRedis(port: number): Promise<Running> {
  return start('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], /Ready to accept/);
}

export async function runCommand(args: string[], env?: NodeJS.ProcessEnv): Promise<{ code: number; output: string }> {
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, ...NO_SERVICES, ...env } });
  const [out, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code: code as number, output: (out + errors).trim() };
}
