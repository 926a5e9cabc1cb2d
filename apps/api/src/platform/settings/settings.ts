import type { z } from 'zod';
import type { Change } from '../change.js';
import { toJson, type Tx } from '../database/database.js';

/** A group of settings under one key. Every field has a default, so a later release can add more. */
export interface SettingsGroup<Values extends object> {
  key: string;
  schema: z.ZodType<Values>;
}

export async function readSettings<Values extends object>(tx: Tx, group: SettingsGroup<Values>): Promise<Values> {
  const row = await tx.setting.findUnique({ where: { key: group.key } });
  return group.schema.parse(row?.value ?? {});
}

export async function writeSettings<Values extends object>(
  change: Change,
  group: SettingsGroup<Values>,
  values: Values,
): Promise<Values> {
  const { key } = group;
  const before = await readSettings(change.tx, group);
  const value = toJson(values);
  await change.tx.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
  change.audit({ action: 'settings.changed', subject: 'settings', subjectId: key, details: { before, after: values } });
  return values;
}
