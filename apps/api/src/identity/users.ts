import { lineOfText, Refusal, roleSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { type Actor, type Change, found, lockNamed, type User } from '../platform/index.js';
import { usernameSchema } from './check-password.js';
import { hashPassword, newPasswordSchema } from './passwords.js';

export const userSchema = z
  .object({ id: z.uuid(), username: z.string(), name: z.string(), role: roleSchema, disabled: z.boolean() })
  .meta({ id: 'User' });
export type UserView = z.infer<typeof userSchema>;

export const newUserSchema = z.object({
  username: usernameSchema,
  name: lineOfText(100),
  role: roleSchema,
  password: newPasswordSchema,
});
export type NewUser = z.infer<typeof newUserSchema>;

export const userEditSchema = newUserSchema.omit({ username: true }).extend({ disabled: z.boolean() }).partial();
export type UserEdit = z.infer<typeof userEditSchema>;

export function showUser({ id, username, name, role, disabledAt }: User): UserView {
  return { id, username, name, role: roleSchema.parse(role), disabled: disabledAt !== null };
}

export function actorOf(user: User): Actor {
  return { kind: 'user', id: user.id, name: user.name, role: roleSchema.parse(user.role) };
}

export async function createUser(change: Change, { password, ...fields }: NewUser): Promise<User> {
  const passwordHash = await hashPassword(password);
  const { username } = fields;
  await lockNamed(change.tx, 'users');
  if (await change.tx.user.findUnique({ where: { username } })) {
    throw new Refusal('conflict', 'username-taken', `The username ${username} is taken.`, { username });
  }
  const user = await change.tx.user.create({ data: { ...fields, passwordHash, createdAt: change.now } });
  change.audit({ action: 'user.created', subject: 'user', subjectId: user.id, details: fields });
  return user;
}

export async function editUser(change: Change, id: string, { password, disabled, ...fields }: UserEdit): Promise<User> {
  const { tx } = change;
  const passwordHash = password && (await hashPassword(password));
  await lockNamed(tx, 'users');
  const before = found(await tx.user.findUnique({ where: { id } }), 'user');
  const disabledAt = disabled === undefined ? undefined : disabled ? change.now : null;
  const user = await tx.user.update({ where: { id }, data: { ...fields, passwordHash, disabledAt } });
  if (before.role === 'admin' && (await tx.user.count({ where: { role: 'admin', disabledAt: null } })) === 0) {
    throw new Refusal('conflict', 'last-admin', 'The plant needs at least one active admin.');
  }
  if (password || disabled) await tx.session.deleteMany({ where: { userId: id } });
  const details = { before: showUser(before), after: showUser(user), passwordChanged: password !== undefined };
  change.audit({ action: 'user.changed', subject: 'user', subjectId: id, details });
  return user;
}
