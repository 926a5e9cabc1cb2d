import {
  type Permission,
  Refusal,
  roleMay,
  roleSchema,
  type SignedSubject,
  type SignatureMeaning,
} from '@panelgate/contracts';
import { z } from 'zod';
import { type Actor, type Change, type Database, sha256, type Signature, type Tx } from '../platform/index.js';
import { checkPassword, usernameSchema } from './check-password.js';
import { passwordSchema } from './passwords.js';

/** A token is no person, so a program must name the signer. In a session it is whoever is signed in. */
export const credentialsSchema = z.object({ username: usernameSchema.optional(), password: passwordSchema });
export type Credentials = z.infer<typeof credentialsSchema>;

/** Someone who has just given their password. */
export interface Signer {
  id: string;
  name: string;
}

export const signatureSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    meaning: z.string(),
    reason: z.string().nullable(),
    signedAt: z.iso.datetime(),
  })
  .meta({ id: 'Signature' });
export type SignatureView = z.infer<typeof signatureSchema>;

export function showSignature({ id, name, meaning, reason, signedAt }: Signature): SignatureView {
  return { id, name, meaning, reason, signedAt: signedAt.toISOString() };
}

/** Call it before the change that is to be signed. */
export async function confirmSigner(
  database: Database,
  actor: Actor,
  { username, password }: Credentials,
  permission: Permission,
): Promise<Signer> {
  username ??=
    actor.kind === 'user' ? (await database.user.findUnique({ where: { id: actor.id } }))?.username : undefined;
  if (!username) throw new Refusal('invalid', 'signer-needed', "Only a person can sign: give the signer's username.");
  const user = await checkPassword(database, { username, password });
  if (!user) throw new Refusal('forbidden', 'wrong-password', 'The password is wrong, so nothing was signed.');
  const { id, name } = user;
  if (!roleMay(roleSchema.parse(user.role), permission)) {
    throw new Refusal('forbidden', 'may-not-sign', `${name} may not sign this.`, { name });
  }
  return { id, name };
}

export interface Signing {
  subject: SignedSubject;
  subjectId: string;
  meaning: SignatureMeaning;
  reason?: string | undefined;
  /** What was signed. The trail keeps it, and the signature its hash. */
  content: object;
  lotId?: string;
}

export async function sign(
  change: Change,
  signer: Signer,
  { content, lotId, ...signing }: Signing,
): Promise<Signature> {
  const contentHash = sha256(JSON.stringify(content));
  const signature = await change.tx.signature.create({
    data: { ...signing, userId: signer.id, name: signer.name, contentHash, signedAt: change.now },
  });
  const { subject, subjectId, meaning, reason } = signing;
  const details = { signatureId: signature.id, signer: signer.name, meaning, reason, content };
  change.audit({ action: 'record.signed', subject, subjectId, lotId, details });
  return signature;
}

/** Oldest first. */
export async function signaturesOf(tx: Tx, subject: string, subjectId: string): Promise<SignatureView[]> {
  const orderBy = [{ signedAt: 'asc' }, { id: 'asc' }] as const;
  return (await tx.signature.findMany({ where: { subject, subjectId }, orderBy: [...orderBy] })).map(showSignature);
}
