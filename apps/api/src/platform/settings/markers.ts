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

/** Removes a marker that holds `value`, and says whether there was one. */
export async function takeMarker(tx: Tx, key: string, value: string): Promise<boolean> {
  return (await tx.setting.deleteMany({ where: { key, value: { equals: value } } })).count > 0;
}
