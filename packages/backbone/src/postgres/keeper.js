// Runs PostgreSQL for as long as our standard input stays open, and restarts it when it dies. The system closes the
// pipe however PanelGate ends, so not even `kill -9` leaves a database server behind.
import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';

const RESTART_DELAY_MS = 500;

/** @type {{ binaries: string, args: string[], options: import('node:child_process').SpawnOptions }} */
const { binaries, args, options } = JSON.parse(process.argv[2] ?? '');

/** @type {import('node:child_process').ChildProcess} */
let server;

/** @returns {void} */
function start() {
  server = spawn(join(binaries, 'postgres'), args, { ...options, stdio: ['ignore', 'inherit', 'inherit'] });
  server.on('error', (error) => console.error(error.message));
  server.on('close', () => (process.stdin.readable ? setTimeout(start, RESTART_DELAY_MS) : process.exit()));
}

/** @returns {void} */
function stop() {
  process.stdin.destroy();
  if (server.pid === undefined || server.exitCode !== null || server.signalCode !== null) process.exit();
  // pg_ctl delivers the signal for a fast shutdown on Windows too.
  spawnSync(join(binaries, 'pg_ctl'), ['kill', 'INT', String(server.pid)], options);
}

start();
process.stdin.on('end', stop).resume();
process.on('SIGTERM', stop);
