import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort } from '../../packages/backbone/dist/ports.js';

/** False, and loud about it, where a system tool is missing. Under CI that is a failure. */
export function hasTool(command: string, flag = '--version') {
  if (spawnSync(command, [flag]).status === 0) return true;
  if (process.env.CI) throw new Error(`${command} is not installed.`);
  console.warn(`NOT TESTED: ${command} is not installed.`);
  return false;
}

/** A real redis-server on loopback that keeps nothing, so stopping it wipes it. */
export async function startRedis() {
  const port = await freePort();
  let server: ChildProcess;
  async function start() {
    server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], { cwd: tmpdir() });
    await new Promise<void>((resolve, reject) => {
      server.on('error', reject).on('exit', () => reject(new Error('redis-server ended.')));
      server.stdout!.on('data', (chunk) => /Ready to accept/.test(String(chunk)) && resolve());
    });
  }
  async function stop() {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  }
  await start();
  return { url: `redis://127.0.0.1:${port}`, start, stop };
}
