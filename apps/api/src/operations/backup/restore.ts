import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { FolderStore, openPhotoStore, type PhotoStore, type Services, withConnection } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type pg from 'pg';
import { applyMigrations, changeSchema, migrationsAfter } from '../../platform/index.js';
import { copyFile, type FileFault, isFault, listedIn } from './copy-file.js';
import { FileChecklist, type LostFile } from './file-checklist.js';
import { damagedBackup, FILE_LIST, hashOfStream, type Manifest, PHOTOS_FOLDER } from './manifest.js';
import { assertTablesIntact, listTables, loadTables } from './tables.js';

export interface RestoreResult {
  createdAt: string;
  rows: number;
  files: number;
  /** The migrations that brought it up to this release. */
  migrated: string[];
  /** The files that the records need and the backup does not hold. */
  lost: LostFile[];
}

const LINE_BYTES = 65;

async function assertEmpty(client: pg.Client): Promise<void> {
  if ((await listTables(client)).length === 0) return;
  throw new Refusal('conflict', 'database-not-empty', 'The database has tables already. Restore into an empty one.');
}

async function* hashesIn(list: string): AsyncGenerator<string> {
  // Every line is as long as the next, so each chunk holds whole ones.
  for await (const chunk of createReadStream(list, { encoding: 'ascii', highWaterMark: 1000 * LINE_BYTES }))
    yield* (chunk as string).split('\n').filter(Boolean);
}

/** The backup before a migration lies in a data folder, two steps from that plant's photos. */
function storeOf(folder: string, { files }: Manifest): PhotoStore {
  return new FolderStore(files ? join(folder, PHOTOS_FOLDER) : join(folder, '..', '..', PHOTOS_FOLDER));
}

async function restoreFiles(folder: string, manifest: Manifest, to: PhotoStore): Promise<number> {
  const { files, snapshot } = manifest;
  const list = join(folder, snapshot, FILE_LIST);
  if (files && (await hashOfStream(createReadStream(list)).catch(() => null)) !== files.sha256)
    throw damagedBackup(`${list} is altered or missing`);
  const from = storeOf(folder, manifest);
  let count = 0;
  for await (const hash of files ? hashesIn(list) : listedIn(from)) {
    const outcome = await copyFile(hash, from, to);
    if (!isFault(outcome)) count += 1;
    else if (files) throw damagedBackup(`the file ${hash} is ${outcome}`);
  }
  return count;
}

/** Asks the records, since a backup of release 0.1.0 does not say what it lacks, and may hold more than it lists. */
async function restoreUnlisted(
  client: pg.Client,
  from: PhotoStore,
  to: PhotoStore,
): Promise<Pick<RestoreResult, 'files' | 'lost'>> {
  const checklist = await FileChecklist.open(client);
  await checklist.fill();
  const faults = new Map<string, FileFault>();
  let files = 0;
  for await (const hash of checklist.unticked()) {
    const outcome = await copyFile(hash, from, to);
    if (isFault(outcome)) faults.set(hash, outcome);
    if (outcome === 'copied') files += 1;
  }
  return { files, lost: await checklist.describe(faults) };
}

/** Builds the tables as the backup's release had them, fills them, and migrates. The records arrive all or none. */
export async function restore(folder: string, manifest: Manifest, services: Services): Promise<RestoreResult> {
  const migrated = await migrationsAfter(manifest.migrations, 'backup');
  const snapshot = join(folder, manifest.snapshot);
  await assertTablesIntact(snapshot, manifest);
  await withConnection(services.databaseUrl, assertEmpty);
  const store = openPhotoStore(services);
  const listed = await restoreFiles(folder, manifest, store);
  await changeSchema(services.databaseUrl, async (client) => {
    await assertEmpty(client);
    await applyMigrations(client, manifest.migrations);
    await loadTables(client, snapshot, manifest);
    await applyMigrations(client, migrated);
  });
  const { files, lost } = await withConnection(services.databaseUrl, (client) =>
    restoreUnlisted(client, storeOf(folder, manifest), store),
  );
  const rows = manifest.tables.reduce((sum, table) => sum + table.rows, 0);
  return { createdAt: manifest.createdAt, rows, files: listed + files, migrated, lost };
}
