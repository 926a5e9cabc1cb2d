import type pg from 'pg';
import type { Tx } from '../database/database.js';

// Bookkeeping that shares the settings' table, and that no person sets.

export async function isDone(tx: Tx, key: string): Promise<boolean> {
  return (await tx.setting.count({ where: { key } })) > 0;
}

export async function markDone(tx: Tx, key: string): Promise<void> {
  await tx.setting.create({ data: { key, value: true } });
}

export async function keepMarker(tx: Tx, key: string, value: string): Promise<void> {
  await tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}

/** In plain SQL, for work that runs on whatever schema the database has. */
export async function keepMarkerOver(client: pg.Client, key: string, value: object): Promise<void> {
  const upsert = 'INSERT INTO "Setting" (key, value) VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2';
  await client.query(upsert, [key, value]);
}

/** Removes a marker that holds `value`, and says whether there was one. */
export async function takeMarker(tx: Tx, key: string, value: string): Promise<boolean> {
  return (await tx.setting.deleteMany({ where: { key, value: { equals: value } } })).count > 0;
}
