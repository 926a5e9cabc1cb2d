import { spawnSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { findEmbeddedDatabase, freePort, isDiskFull, startEmbeddedDatabase } from '@panelgate/backbone';
import { Client, scratchFolder } from '../plant/client.js';
import { type Running, startRedis, startServe, startWorker } from '../plant/processes.js';

export interface PlantOptions {
  queue: 'redis' | 'postgres';
  workers: number;
  /** Puts the data on a small filesystem of its own, which takes Linux and root. */
  ownDisk: boolean;
}

type Part = 'api' | 'redis' | `worker ${number}`;

const PRELOAD = fileURLToPath(new URL('crash-decoder.cjs', import.meta.url));
const DISK_MEGABYTES = 900;

/** A whole plant as processes on loopback, each of which can be killed. */
export class TestPlant {
  client = new Client('', {});
  dataDir = '';
  env: NodeJS.ProcessEnv = {};
  hasOwnDisk = false;
  private readonly running = new Map<Part, Running>();
  private readonly undo: (() => unknown)[] = [];
  private ports = { api: 0, redis: 0 };

  constructor(readonly options: PlantOptions) {}

  async start(): Promise<void> {
    const { queue, workers, ownDisk } = this.options;
    this.dataDir = await scratchFolder();
    this.undo.push(() => rm(this.dataDir, { recursive: true, force: true }));
    const mount = ['-t', 'tmpfs', '-o', `size=${DISK_MEGABYTES}m,mode=755`, 'panelgate-faults', this.dataDir];
    this.hasOwnDisk = ownDisk && process.platform === 'linux' && spawnSync('mount', mount).status === 0;
    if (this.hasOwnDisk) this.undo.push(() => spawnSync('umount', ['--lazy', this.dataDir]));
    const database = await startEmbeddedDatabase(this.dataDir, ['max_wal_size=64MB']);
    this.undo.push(() => database.stop());
    this.ports = { api: await freePort(), redis: await freePort() };
    this.env = {
      DATABASE_URL: database.url,
      REDIS_URL: queue === 'redis' ? `redis://127.0.0.1:${this.ports.redis}` : '',
      PANELGATE_DISK_RESERVE_MB: '16',
      NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`,
    };
    if (queue === 'redis') await this.launch('redis');
    this.client = await Client.setUp(await this.launch('api'));
    for (let worker = 0; worker < workers; worker++) await this.launch(`worker ${worker}`);
  }

  async kill(part: Part, downMs: number): Promise<void> {
    this.assertAlive();
    await this.running.get(part)?.stop('SIGKILL');
    await sleep(downMs);
    await this.launch(part);
  }

  /** Its keeper starts it again. */
  async killPostgres(): Promise<void> {
    const pidFile = join(this.dataDir, 'postgres', 'postmaster.pid');
    process.kill(Number.parseInt(await readFile(pidFile, 'utf8')), 'SIGKILL');
    await sleep(500);
    await this.untilDatabaseAnswers();
  }

  /** To the last byte, so that the database meets it too. */
  async fillDisk(forMs: number): Promise<void> {
    if (!this.hasOwnDisk) throw new Error('Only a filesystem of the run’s own may be filled.');
    const filler = join(this.dataDir, 'filler');
    const megabyte = Buffer.alloc(2 ** 20, 1);
    const chunks = Array.from({ length: DISK_MEGABYTES }, () => megabyte);
    await pipeline(chunks, createWriteStream(filler)).catch((error: unknown) => {
      if (!isDiskFull(error)) throw error;
    });
    await sleep(forMs);
    await rm(filler);
    await this.untilDatabaseAnswers();
  }

  /** No fault may take down a process that it was not aimed at. */
  assertAlive(): void {
    for (const [part, running] of this.running) {
      const log = running.diedWith();
      if (log !== null) throw new Error(`The ${part} ended by itself:\n${log}`);
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.running.values()].map((running) => running.stop('SIGKILL')));
    for (const step of this.undo.reverse()) await step();
  }

  private async untilDatabaseAnswers(): Promise<void> {
    for (const deadline = Date.now() + 120_000; !(await findEmbeddedDatabase(this.dataDir)); await sleep(200))
      if (Date.now() > deadline) throw new Error('PostgreSQL did not come back.');
  }

  private async launch(part: Part): Promise<Running> {
    const { dataDir, ports, env } = this;
    let running: Running;
    if (part === 'redis') running = await startRedis(ports.redis);
    else if (part === 'api') running = await startServe(dataDir, ports.api, ['--no-worker'], env);
    else running = await startWorker(dataDir, env);
    this.running.set(part, running);
    return running;
  }
}
