import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../core/change.js';
import { newSecret, sha256 } from '../core/hash.js';
import { lockNamed, type Tx, type User } from '../database/database.js';
import { PLANT_SETTINGS, timeZoneSchema } from '../settings/plant-settings.js';
import { readSettings, writeSettings } from '../settings/settings.js';
import { createUser, newUserSchema } from './users.js';

const KEY = 'setup-link';

export const setupSchema = newUserSchema
  .omit({ role: true })
  .extend({ token: z.string().max(200), timeZone: timeZoneSchema.optional() });
export type Setup = z.infer<typeof setupSchema>;

export async function needsFirstAdmin(tx: Tx): Promise<boolean> {
  return (await tx.user.findFirst({ select: { id: true } })) === null;
}

/** The secret of the one-time link, or null once the plant has a user. Each start makes a new one. */
export async function issueSetupToken(tx: Tx): Promise<string | null> {
  if (!(await needsFirstAdmin(tx))) return null;
  const { secret, secretHash } = newSecret();
  await tx.setting.upsert({
    where: { key: KEY },
    create: { key: KEY, value: secretHash },
    update: { value: secretHash },
  });
  return secret;
}

export async function createFirstAdmin(change: Change, { token, timeZone, ...fields }: Setup): Promise<User> {
  await lockNamed(change.tx, 'users');
  const { count } = await change.tx.setting.deleteMany({ where: { key: KEY, value: { equals: sha256(token) } } });
  if (count === 0 || !(await needsFirstAdmin(change.tx))) {
    const message =
      'This link has been used or replaced. Sign in, or open the link that PanelGate printed at its last start.';
    throw new Refusal('forbidden', 'setup-link-spent', message);
  }
  if (timeZone)
    await writeSettings(change, PLANT_SETTINGS, { ...(await readSettings(change.tx, PLANT_SETTINGS)), timeZone });
  return createUser(change, { ...fields, role: 'admin' });
}
