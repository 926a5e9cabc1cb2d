import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Change,
  keepMarker,
  lockNamed,
  newSecret,
  PLANT_SETTINGS,
  readSettings,
  sha256,
  takeMarker,
  timeZoneSchema,
  type Tx,
  type User,
  writeSettings,
} from '../platform/index.js';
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
  await keepMarker(tx, KEY, secretHash);
  return secret;
}

export async function createFirstAdmin(change: Change, { token, timeZone, ...fields }: Setup): Promise<User> {
  await lockNamed(change.tx, 'users');
  if (!(await takeMarker(change.tx, KEY, sha256(token))) || !(await needsFirstAdmin(change.tx))) {
    const message =
      'This link has been used or replaced. Sign in, or open the link that PanelGate printed at its last start.';
    throw new Refusal('forbidden', 'setup-link-spent', message);
  }
  if (timeZone)
    await writeSettings(change, PLANT_SETTINGS, { ...(await readSettings(change.tx, PLANT_SETTINGS)), timeZone });
  return createUser(change, { ...fields, role: 'admin' });
}
