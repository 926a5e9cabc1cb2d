import { mkdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import {
  assertDatabaseReachable,
  assertRedisReachable,
  findEmbeddedDatabase,
  hasEmbeddedDatabase,
  type Services,
  startEmbeddedDatabase,
} from '@panelgate/backbone';
import { messageOf, Refusal } from '@panelgate/contracts';
import { Option } from 'commander';

export interface PlantOptions {
  dataDir: string;
  demo?: boolean;
}

/** A plant's services, reachable until `close`. */
export interface Plant {
  services: Services;
  demo: boolean;
  close(): Promise<void>;
}

export function dataDirOption(): Option {
  return new Option('--data-dir <folder>', 'where the database and the photos are kept')
    .env('PANELGATE_DATA_DIR')
    .default('data');
}

/** The demo lives apart and ignores DATABASE_URL and REDIS_URL, so that it can never touch real records. */
function locate({ dataDir, demo }: PlantOptions): { dir: string; databaseUrl?: string; redisUrl?: string } {
  if (demo) return { dir: join(dataDir, 'demo') };
  return {
    dir: dataDir,
    databaseUrl: process.env.DATABASE_URL || undefined,
    redisUrl: process.env.REDIS_URL || undefined,
  };
}

async function makeFolder(dir: string): Promise<string> {
  try {
    await mkdir(dir, { recursive: true });
    return await realpath(dir);
  } catch (error) {
    throw new Refusal(
      'invalid',
      'bad-data-dir',
      `Cannot use ${dir} for data (${messageOf(error)}). Choose another --data-dir.`,
    );
  }
}

/** `share` joins the embedded database of a running server, where serving must have it alone. */
export async function openPlant(options: PlantOptions, mode: 'own' | 'share'): Promise<Plant> {
  const { dir, databaseUrl, redisUrl } = locate(options);
  if (databaseUrl) await assertDatabaseReachable(databaseUrl);
  if (redisUrl && mode === 'own') await assertRedisReachable(redisUrl);
  const dataDir = await makeFolder(dir);
  const url = databaseUrl ?? (mode === 'share' ? await findEmbeddedDatabase(dataDir) : null);
  const database = url ? { url, stop: () => Promise.resolve() } : await startEmbeddedDatabase(dataDir);
  return {
    services: { databaseUrl: database.url, redisUrl, dataDir },
    demo: options.demo ?? false,
    close: () => database.stop(),
  };
}

/** For commands beside a server: without --demo, a folder that holds nothing but a demo means that demo. */
export async function withPlant<Result>(
  options: PlantOptions,
  work: (plant: Plant) => Promise<Result>,
): Promise<Result> {
  const hasRealPlant = Boolean(process.env.DATABASE_URL) || (await hasEmbeddedDatabase(options.dataDir));
  const demo = options.demo ?? (!hasRealPlant && (await hasEmbeddedDatabase(join(options.dataDir, 'demo'))));
  const plant = await openPlant({ ...options, demo }, 'share');
  try {
    return await work(plant);
  } finally {
    await plant.close();
  }
}
