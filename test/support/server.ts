import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN } from '../../apps/cli/test/run-cli.js';

export interface ServeOptions {
  env?: NodeJS.ProcessEnv;
  uid?: number;
  /** Another copy of the command. */
  bin?: string;
}

/** Starts the built `panelgate serve` on a free port, and waits for the address that it prints. */
export async function serve(dataDir: string, args: string[] = [], { env, uid, bin = BIN }: ServeOptions = {}) {
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0', '--data-dir', dataDir, ...args], {
    env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', PANELGATE_S3_URL: '', ...env },
    uid,
    gid: uid,
  });
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'exit');
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const link = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk;
      const printed = /https?:\/\/\S+(?=\s)/.exec(output.stdout);
      if (printed) resolve(printed[0]);
    });
    void exited.then(() => reject(new Error(`serve ended before it was ready: ${output.stderr}`)));
  });
  /** Resolves to the exit code. */
  async function stop(signal: NodeJS.Signals = 'SIGINT') {
    child.kill(signal);
    return (await exited)[0] as number | null;
  }
  return { link, url: new URL(link).origin, pid: child.pid!, output, stop };
}
