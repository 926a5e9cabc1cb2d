import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Refusal } from '@panelgate/contracts';
import { freePort } from '../ports.js';
import { Cluster } from './cluster.js';
import { withConnection } from './connect.js';

export interface RunningDatabase {
  url: string;
  stop(): Promise<void>;
}

const POLL_MS = 50;
/** How long the connections of a killed PanelGate may take to close. */
const HANDOVER_MS = 3000;
/** Recovery after a power cut can be slow. */
const START_TIMEOUT_MS = 120_000;
const MAX_FAILED_STARTS = 20;
/** Short queries on a solid-state disk. */
const TUNING = ['jit=off', 'random_page_cost=1.1'];
const KEEPER = fileURLToPath(new URL('keeper.js', import.meta.url));

const OTHER_CLIENTS =
  "SELECT count(*)::int AS others FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";

/** The server that answers for this cluster now, if any. */
async function probe(cluster: Cluster): Promise<{ url: string; pid: number; others: number } | null> {
  const postmaster = await cluster.postmaster();
  if (!postmaster?.ready) return null;
  const url = await cluster.url(postmaster.port);
  try {
    const { rows } = await withConnection(url, (client) => client.query<{ others: number }>(OTHER_CLIENTS));
    return { url, pid: postmaster.pid, others: rows[0]?.others ?? 0 };
  } catch (error) {
    // Marked ready, yet nobody listens: it was killed. Its process number may since have gone to another program.
    const refused = (error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
    if (refused && (await cluster.postmaster())?.ready) await cluster.forgetPostmaster();
    return null;
  }
}

/** Stops a server that has outlived its PanelGate, and refuses to touch one that is in use. */
async function takeOver(cluster: Cluster, dataDir: string): Promise<void> {
  const deadline = Date.now() + HANDOVER_MS;
  for (let server = await probe(cluster); server; server = await probe(cluster)) {
    if (server.others === 0) {
      const { binaries, options } = await cluster.launch();
      // It may be stopping by itself already.
      await promisify(execFile)(join(binaries, 'pg_ctl'), ['kill', 'INT', String(server.pid)], options).catch(
        () => null,
      );
    }
    if (Date.now() > deadline) {
      const message = `PanelGate is already running on ${dataDir}. Stop it, or choose another --data-dir.`;
      throw new Refusal('conflict', 'data-dir-in-use', message);
    }
    await sleep(POLL_MS);
  }
}

async function waitUntilReady(cluster: Cluster, port: number): Promise<string> {
  const deadline = Date.now() + START_TIMEOUT_MS;
  const url = await cluster.url(port);
  while ((await probe(cluster))?.url !== url) {
    const log = await readFile(cluster.logFile, 'utf8');
    const failures = log.split('\n').filter((line) => /FATAL|PANIC|^spawn|error while loading/.test(line));
    if (failures.length >= MAX_FAILED_STARTS || Date.now() > deadline) {
      const message = `The embedded database did not start (${failures.at(-1) ?? 'no answer'}). See ${cluster.logFile}.`;
      throw new Refusal('unavailable', 'database-not-started', message);
    }
    await sleep(POLL_MS);
  }
  return url;
}

/** The address of the embedded database, if a PanelGate is running it now. */
export async function findEmbeddedDatabase(dataDir: string): Promise<string | null> {
  return (await probe(new Cluster(dataDir)))?.url ?? null;
}

export function hasEmbeddedDatabase(dataDir: string): Promise<boolean> {
  return new Cluster(dataDir).exists();
}

/** Starts PostgreSQL on loopback from an existing data folder, creating the database on first use. */
export async function startEmbeddedDatabase(dataDir: string, settings: string[] = []): Promise<RunningDatabase> {
  const cluster = new Cluster(dataDir);
  if (await cluster.exists()) await takeOver(cluster, dataDir);
  else await cluster.create();

  const port = await freePort();
  const { binaries, pgdata, options } = await cluster.launch();
  const flags = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'timezone=UTC', ...TUNING, ...settings];
  const args = ['-D', pgdata, '-p', String(port), ...flags.flatMap((flag) => ['-c', flag])];
  const log = await open(cluster.logFile, 'w', 0o600);
  // Detached, so that Ctrl-C reaches PanelGate alone and the database is the last to stop.
  const keeper = spawn(process.execPath, [KEEPER, JSON.stringify({ binaries, args, options })], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', log.fd, log.fd],
  });
  const ended = once(keeper, 'exit');
  await log.close();
  const stop = async (): Promise<void> => {
    keeper.stdin?.destroy();
    await ended;
  };
  try {
    return { url: await waitUntilReady(cluster, port), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
