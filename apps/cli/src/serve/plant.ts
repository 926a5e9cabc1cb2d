import { mkdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import {
  assertDatabaseReachable,
  assertRedisReachable,
  assertStoreReachable,
  findEmbeddedDatabase,
  hasEmbeddedDatabase,
  type Services,
  startEmbeddedDatabase,
} from '@panelgate/backbone';
import { messageOf, Refusal } from '@panelgate/contracts';
import { Option } from 'commander';
import { printProgress } from '../io/output.js';
import { readSettings } from './settings.js';

export interface PlantOptions {
  dataDir: string;
  demo?: boolean;
}

/** A plant's services, reachable until `close`. */
export interface Plant {
  services: Services;
  demo: boolean;
  /** Its database lies in its data folder. */
  embedded: boolean;
  close(): Promise<void>;
}

export function dataDirOption(): Option {
  return new Option('--data-dir <folder>', 'where the database and the photos are kept')
    .env('PANELGATE_DATA_DIR')
    .default('data');
}

/** The demo lives apart. */
export function folderOf({ dataDir, demo }: PlantOptions): string {
  return demo ? join(dataDir, 'demo') : dataDir;
}

export async function makeFolder(dir: string): Promise<string> {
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
  const demo = options.demo ?? false;
  const { databaseUrl, ...settings } = readSettings(demo);
  if (databaseUrl) await assertDatabaseReachable(databaseUrl);
  if (settings.redisUrl && mode === 'own') await assertRedisReachable(settings.redisUrl);
  const dataDir = await makeFolder(folderOf(options));
  if (mode === 'own') await assertStoreReachable({ ...settings, dataDir });
  const url = databaseUrl ?? (mode === 'share' ? await findEmbeddedDatabase(dataDir) : null);
  const database = url ? { url, stop: () => Promise.resolve() } : await startEmbeddedDatabase(dataDir);
  const services = { ...settings, databaseUrl: database.url, dataDir };
  return { services, demo, embedded: !databaseUrl, close: () => database.stop() };
}

/** Brings the database up to this release. Whoever runs an outside database backs it up. */
export async function upgrade({ services, demo, embedded }: Plant): Promise<void> {
  const { backUpBeforeMigrating, migrate } = await import('@panelgate/api/operations');
  const backup = embedded && (await backUpBeforeMigrating(services, demo));
  if (backup) printProgress(`Upgrading the database. Its records as they were are kept in ${backup}.`);
  await migrate(services.databaseUrl);
}

/** Without --demo, a folder that holds nothing but a demo means that demo. */
export async function findPlant({ dataDir, demo: asked }: PlantOptions): Promise<PlantOptions & { exists: boolean }> {
  const hasRealPlant = Boolean(process.env.DATABASE_URL) || (await hasEmbeddedDatabase(dataDir));
  const hasDemo = await hasEmbeddedDatabase(folderOf({ dataDir, demo: true }));
  const demo = asked ?? (!hasRealPlant && hasDemo);
  return { dataDir, demo, exists: demo ? hasDemo : hasRealPlant };
}

/** For commands that work beside a server, or without one. */
export async function withPlant<Result>(
  options: PlantOptions,
  absent: 'create' | 'refuse',
  work: (plant: Plant) => Promise<Result>,
): Promise<Result> {
  const found = await findPlant(options);
  if (!found.exists && absent === 'refuse')
    throw new Refusal('not-found', 'no-plant', `${folderOf(found)} holds no PanelGate data. Check --data-dir.`);
  const plant = await openPlant(found, 'share');
  try {
    return await work(plant);
  } finally {
    await plant.close();
  }
}
