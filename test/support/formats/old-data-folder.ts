import { cp, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { loadOldDatabase } from '../../../bench/history/old-database.js';

/** The data folder that the backup's release left behind. PostgreSQL's own files are too large to keep, and not portable. */
export async function makeOldDataFolder(dataDir: string, backup: string) {
  await mkdir(dataDir);
  await cp(join(backup, 'photos'), join(dataDir, 'photos'), { recursive: true });
  const database = await startEmbeddedDatabase(dataDir, ['fsync=off']);
  await withConnection(database.url, (client) => loadOldDatabase(client, backup)).finally(() => database.stop());
}
