import type pg from 'pg';
import { z } from 'zod';
import { keepMarkerOver } from '../../platform/index.js';

const KEY = 'last-backup';

export const lastBackupSchema = z.object({
  at: z.iso.datetime(),
  folder: z.string(),
  lacking: z
    .int()
    .optional()
    .describe('Files that the records need and the backup lacks. Release 0.1.0 did not count them'),
});
export type LastBackup = z.infer<typeof lastBackupSchema>;

export const LAST_BACKUP = { key: KEY, schema: lastBackupSchema.partial() };

export function noteBackup(client: pg.Client, backup: LastBackup): Promise<void> {
  return keepMarkerOver(client, KEY, backup);
}

export async function lastBackupOf(client: pg.Client): Promise<LastBackup | null> {
  const { rows } = await client.query<{ value: unknown }>('SELECT value FROM "Setting" WHERE key = $1', [KEY]);
  return lastBackupSchema.safeParse(rows[0]?.value).data ?? null;
}
