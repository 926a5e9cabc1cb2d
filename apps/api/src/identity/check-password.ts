import { lineOfText, Refusal } from '@panelgate/contracts';
import type { Database, User } from '../platform/index.js';
import { passwordMatches } from './passwords.js';

export const usernameSchema = lineOfText(100).toLowerCase();

const WINDOW_MS = 5 * 60_000;
const MAX_PER_USERNAME = 10;
/** Higher, since a whole floor may share one address. */
const MAX_PER_ADDRESS = 100;

/** Counts the attempt before the password is checked, so that parallel guesses cannot slip past the limit. */
async function countAttempt(database: Database, key: string, limit: number): Promise<void> {
  const now = new Date();
  await database.passwordAttempt.deleteMany({ where: { expiresAt: { lte: now } } });
  const { count, expiresAt } = await database.passwordAttempt.upsert({
    where: { key },
    create: { key, count: 1, expiresAt: new Date(now.getTime() + WINDOW_MS) },
    update: { count: { increment: 1 } },
  });
  if (count <= limit) return;
  const seconds = Math.ceil((expiresAt.getTime() - now.getTime()) / 1000);
  throw new Refusal('rate-limited', 'too-many-attempts', `Too many wrong passwords. Try again in ${seconds} s.`, {
    seconds,
  });
}

/** The active user with that password, or null. Runs outside any change, so that a wrong guess stays counted. */
export async function checkPassword(
  database: Database,
  { username, password }: { username: string; password: string },
  address?: string,
): Promise<User | null> {
  if (address) await countAttempt(database, `address:${address}`, MAX_PER_ADDRESS);
  await countAttempt(database, `user:${username}`, MAX_PER_USERNAME);
  const user = await database.user.findUnique({ where: { username, disabledAt: null } });
  if (!(await passwordMatches(password, user?.passwordHash))) return null;
  await database.passwordAttempt.deleteMany({ where: { key: `user:${username}` } });
  await database.passwordAttempt.updateMany({
    where: { key: `address:${address}` },
    data: { count: { decrement: 1 } },
  });
  return user;
}
