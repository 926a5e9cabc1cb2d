import {
  assertDatabaseReachable,
  assertRedisReachable,
  assertStoreReachable,
  createLogger,
  type Services,
} from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type { Command } from 'commander';
import { printLine } from '../io/output.js';
import { dataDirOption, makeFolder } from '../serve/plant.js';
import { readSettings } from '../serve/settings.js';
import { exitSoon, untilAskedToStop } from '../serve/stopping.js';

/** A worker needs the queue and the photos. With Redis it is never given the database. */
async function reachServices(dataDir: string): Promise<Services> {
  const { databaseUrl, ...settings } = readSettings(false);
  if (settings.redisUrl) await assertRedisReachable(settings.redisUrl);
  else if (databaseUrl) await assertDatabaseReachable(databaseUrl);
  else throw new Refusal('invalid', 'no-queue', 'A worker needs the REDIS_URL or the DATABASE_URL that the API has.');
  const services = { ...settings, databaseUrl: databaseUrl ?? '', dataDir: await makeFolder(dataDir) };
  await assertStoreReachable(services);
  return services;
}

async function work({ dataDir, check }: { dataDir: string; check?: boolean }): Promise<void> {
  const services = await reachServices(dataDir);
  if (check) return printLine('The queue and the photo store answer.');
  const { startWorker } = await import('@panelgate/vision-worker');
  const worker = await startWorker(services, createLogger('vision-worker'));
  const stopped = untilAskedToStop();
  printLine('The vision worker is ready.');
  await stopped;
  await worker.stop();
  exitSoon();
}

export function register(program: Command): void {
  program
    .command('worker')
    .description('run one more vision worker on a shared queue and photo store')
    .addOption(dataDirOption())
    .option('--check', 'only check that they can be reached')
    .action(work);
}
