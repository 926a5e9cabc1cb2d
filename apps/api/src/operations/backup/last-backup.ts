import type pg from 'pg';
import { z } from 'zod';

const KEY = 'last-backup';

export const lastBackupSchema = z.object({ at: z.iso.datetime(), folder: z.string() });
export type LastBackup = z.infer<typeof lastBackupSchema>;

export const LAST_BACKUP = { key: KEY, schema: lastBackupSchema.partial() };

// In plain SQL, since a backup is made of whatever schema the database has.
export async function noteBackup(client: pg.Client, backup: LastBackup): Promise<void> {
  const upsert = 'INSERT INTO "Setting" (key, value) VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2';
  await client.query(upsert, [KEY, backup]);
}

export async function lastBackupOf(client: pg.Client): Promise<LastBackup | null> {
  const { rows } = await client.query<{ value: unknown }>('SELECT value FROM "Setting" WHERE key = $1', [KEY]);
  return lastBackupSchema.safeParse(rows[0]?.value).data ?? null;
}
