import { Refusal, roleMay } from '@panelgate/contracts';
import { z } from 'zod';
import { confirmSigner, credentialsSchema, sign, type Signer, type Signing } from '../../identity/index.js';
import { type Actor, type Change, type Database, PLANT_SETTINGS, readSettings } from '../../platform/index.js';

/** Signs for a lot. The plant's settings say whether a second person is needed. */
export const signedSchema = credentialsSchema.extend({ countersign: credentialsSchema.required().optional() });

/** The lot's `seen` as the signer had it. If the lot has changed since, nothing is signed. */
export const seenSchema = z.string().max(100).optional();
export type Signed = z.infer<typeof signedSchema>;

export type Signers = [Signer] | [Signer, Signer];

const INSPECTING = ['unit.inspected', 'unit.photographed', 'attempt.kept', 'finding.reviewed'];
/** Whoever lets another person's attempt join a lot has not inspected it. */
const FOR_ANOTHER = { details: { contains: '"joinedFor":' } };

export async function confirmSigners(
  database: Database,
  actor: Actor,
  { countersign, ...credentials }: Signed,
): Promise<Signers> {
  const first = await confirmSigner(database, actor, credentials, 'decide');
  return countersign ? [first, await confirmSigner(database, actor, countersign, 'decide')] : [first];
}

async function assertSecondPerson({ tx }: Change, lotId: string, [first, second]: Signers): Promise<void> {
  if (second?.id === first.id)
    throw new Refusal('invalid', 'same-signer', 'The second signature must be another person’s.');
  const { secondPerson } = await readSettings(tx, PLANT_SETTINGS);
  if (second || secondPerson === 'off') return;
  if (secondPerson === 'countersign')
    throw new Refusal('conflict', 'countersignature-needed', 'This plant needs a second person to sign.');
  if (
    await tx.auditEntry.findFirst({
      where: { lotId, actorId: first.id, action: { in: INSPECTING }, NOT: FOR_ANOTHER },
      select: { seq: true },
    })
  ) {
    const { name } = first;
    throw new Refusal('conflict', 'signer-inspected', `${name} inspected this lot, so someone else must sign it.`, {
      name,
    });
  }
}

export async function signLot(
  change: Change,
  lotId: string,
  signers: Signers,
  signing: Pick<Signing, 'meaning' | 'reason' | 'content'>,
): Promise<void> {
  await assertSecondPerson(change, lotId, signers);
  for (const signer of signers) await sign(change, signer, { subject: 'lot', subjectId: lotId, lotId, ...signing });
}

/** For the acts of an inspector that would take a defect out of a lot's count. */
export function assertEngineer({ role }: Actor): void {
  if (role === null || roleMay(role, 'decide')) return;
  throw new Refusal(
    'forbidden',
    'engineer-needed',
    'This would take a defect out of the count, so a quality engineer must do it.',
  );
}
