import { createReadStream } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import {
  FolderStore,
  isDiskFull,
  openPhotoStore,
  type PhotoStore,
  type Services,
  syncFolder,
  withConnection,
} from '@panelgate/backbone';
import { isStrayFile, messageOf, Refusal } from '@panelgate/contracts';
import type pg from 'pg';
import { appliedMigrations, migrationState } from '../../platform/index.js';
import { BACKUP_LOCK } from '../needed-files.js';
import { type BackedUpFiles, backUpFiles } from './back-up-files.js';
import { FileChecklist } from './file-checklist.js';
import { noteBackup } from './last-backup.js';
import {
  BACKUP_FORMAT,
  FILE_LIST,
  hashOfStream,
  type Manifest,
  MANIFEST_FILE,
  PHOTOS_FOLDER,
  readManifest,
} from './manifest.js';
import { dumpTables } from './tables.js';

export interface BackupResult extends BackedUpFiles {
  folder: string;
  createdAt: string;
  rows: number;
  /** How many files the records need and the backup does not hold. It is whole at 0. */
  lacking: number;
  /** The hashes of those in `lost` that no longer have them. */
  altered: string[];
}

const SNAPSHOT = /^database-\d+$/;

/** A folder is written to only if it is empty, or holds an earlier backup of this very plant. */
async function claimFolder(client: pg.Client, folder: string): Promise<void> {
  const names = await mkdir(folder, { recursive: true, mode: 0o700 })
    .then(() => readdir(folder))
    .catch((error: unknown) => {
      throw new Refusal('invalid', 'bad-backup-folder', `Cannot use ${folder} as a folder (${messageOf(error)}).`);
    });
  if (names.includes(MANIFEST_FILE)) {
    const { trailHead } = await readManifest(folder);
    const same = 'SELECT 1 FROM "AuditEntry" WHERE seq = $1 AND hash = $2';
    if (!trailHead || (await client.query(same, [trailHead.seq, trailHead.hash])).rowCount === 1) return;
    const message = `${folder} holds a backup with records that this plant does not have. Choose another folder.`;
    throw new Refusal('conflict', 'backup-of-another-plant', message);
  }
  const interrupted = names.some((name) => SNAPSHOT.test(name));
  if (!interrupted && names.some((name) => !isStrayFile(name) && name !== 'lost+found'))
    throw new Refusal('conflict', 'folder-not-empty', `${folder} holds other files. Choose an empty or a new folder.`);
}

async function dumpDatabase(
  client: pg.Client,
  folder: string,
  checklist?: FileChecklist,
): Promise<Omit<Manifest, 'format' | 'demo' | 'files'>> {
  const createdAt = new Date().toISOString();
  const snapshot = `database-${createdAt.replace(/\D/g, '')}`;
  await mkdir(join(folder, snapshot), { mode: 0o700 });
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const migrations = await appliedMigrations(client);
  const head = await client.query<{ seq: number; hash: string }>(
    'SELECT seq, hash FROM "AuditEntry" ORDER BY seq DESC LIMIT 1',
  );
  const tables = await dumpTables(client, join(folder, snapshot));
  await checklist?.fill();
  await client.query('COMMIT');
  return { createdAt, migrations, trailHead: head.rows[0] ?? null, snapshot, ...tables };
}

/** The earlier backup in the folder stays whole until the new one is. */
async function publish(folder: string, manifest: Manifest): Promise<void> {
  const draft = join(folder, manifest.snapshot, MANIFEST_FILE);
  await writeFile(draft, `${JSON.stringify(manifest)}\n`, { flush: true });
  await syncFolder(join(folder, manifest.snapshot));
  await rename(draft, join(folder, MANIFEST_FILE));
  await syncFolder(folder);
  for (const name of await readdir(folder))
    if (SNAPSHOT.test(name) && name !== manifest.snapshot) await rm(join(folder, name), { recursive: true });
}

async function write(client: pg.Client, folder: string, demo: boolean, store?: PhotoStore): Promise<BackupResult> {
  await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [BACKUP_LOCK]);
  await claimFolder(client, folder);
  try {
    const checklist = store && (await FileChecklist.open(client));
    const database = await dumpDatabase(client, folder, checklist);
    // After the rows: a file is stored before any row names it, so none that they need can be missed.
    const list = join(folder, database.snapshot, FILE_LIST);
    const copied = checklist
      ? await backUpFiles(store, new FolderStore(join(folder, PHOTOS_FOLDER)), checklist, list)
      : { files: 0, newFiles: 0, lost: [] };
    const lacking = copied.lost.filter(({ inBackup, neededBy }) => !inBackup && neededBy.length > 0).length;
    const files = store ? { count: copied.files, lacking, sha256: await hashOfStream(createReadStream(list)) } : null;
    await publish(folder, { format: BACKUP_FORMAT, demo, ...database, files });
    const rows = database.tables.reduce((sum, table) => sum + table.rows, 0);
    const altered = copied.lost.filter(({ problem }) => problem === 'altered').map(({ hash }) => hash);
    return { folder, createdAt: database.createdAt, rows, ...copied, lacking, altered };
  } catch (error) {
    const full = isDiskFull(error) || (error instanceof Refusal && error.code === 'disk-full');
    if (error instanceof Refusal && !full) throw error;
    const cause = full ? 'its disk is full' : messageOf(error);
    throw new Refusal('unavailable', 'backup-failed', `The backup to ${folder} failed: ${cause}.`);
  }
}

/** Copies one moment's records and every stored file, while work goes on. A repeat copies only the new files. */
export function backUp(services: Services, to: string, demo: boolean): Promise<BackupResult> {
  return withConnection(services.databaseUrl, async (client) => {
    if ((await appliedMigrations(client)).length === 0)
      throw new Refusal('not-found', 'no-plant', 'This database holds no PanelGate records to back up.');
    const result = await write(client, resolve(to), demo, openPhotoStore(services));
    await noteBackup(client, { at: result.createdAt, folder: result.folder, lacking: result.lacking });
    return result;
  });
}

/** Keeps the records as they are before a new release changes their format. Returns the folder, if it made one. */
export function backUpBeforeMigrating({ databaseUrl, dataDir }: Services, demo: boolean): Promise<string | null> {
  return withConnection(databaseUrl, async (client) => {
    const { applied, pending } = await migrationState(client);
    if (applied.length === 0 || pending.length === 0) return null;
    return (await write(client, join(dataDir, 'backups', `before-${pending[0]}`), demo)).folder;
  });
}
