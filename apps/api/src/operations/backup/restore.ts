import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { FolderStore, openPhotoStore, type PhotoStore, type Services, withConnection } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type pg from 'pg';
import { applyMigrations, changeSchema, migrationsAfter } from '../../platform/index.js';
import { copyFile } from './copy-file.js';
import { damagedBackup, FILE_LIST, hashOfStream, type Manifest, PHOTOS_FOLDER } from './manifest.js';
import { assertTablesIntact, listTables, loadTables } from './tables.js';

export interface RestoreResult {
  createdAt: string;
  rows: number;
  files: number;
  /** The migrations that brought it up to this release. */
  migrated: string[];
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

async function restoreFiles(folder: string, { files, snapshot }: Manifest, to: PhotoStore): Promise<number> {
  const list = join(folder, snapshot, FILE_LIST);
  if (files && (await hashOfStream(createReadStream(list)).catch(() => null)) !== files.sha256)
    throw damagedBackup(`${list} is altered or missing`);
  // The backup before a migration lies in a data folder, two steps from that plant's photos.
  const from = new FolderStore(files ? join(folder, PHOTOS_FOLDER) : join(folder, '..', '..', PHOTOS_FOLDER));
  let count = 0;
  for await (const hash of files ? hashesIn(list) : from.hashes()) {
    const outcome = await copyFile(hash, from, to);
    if (outcome === 'altered' || outcome === 'missing') throw damagedBackup(`the file ${hash} is ${outcome}`);
    count += 1;
  }
  return count;
}

/** Builds the tables as the backup's release had them, fills them, and migrates. The records arrive all or none. */
export async function restore(folder: string, manifest: Manifest, services: Services): Promise<RestoreResult> {
  const migrated = await migrationsAfter(manifest.migrations, 'backup');
  const snapshot = join(folder, manifest.snapshot);
  await assertTablesIntact(snapshot, manifest);
  await withConnection(services.databaseUrl, assertEmpty);
  const files = await restoreFiles(folder, manifest, openPhotoStore(services));
  await changeSchema(services.databaseUrl, async (client) => {
    await assertEmpty(client);
    await applyMigrations(client, manifest.migrations);
    await loadTables(client, snapshot, manifest);
    await applyMigrations(client, migrated);
  });
  const rows = manifest.tables.reduce((sum, table) => sum + table.rows, 0);
  return { createdAt: manifest.createdAt, rows, files, migrated };
}
