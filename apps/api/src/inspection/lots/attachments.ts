import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Attachment, type Change, found, type StoredAttachment, type Tx } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';

const MOST_ATTACHMENTS = 500;

/** What a file is attached to. */
export type Holder = Pick<Attachment, 'lotId' | 'unitId' | 'nonconformanceId'>;

export const attachmentsSchema = z
  .object({
    /** Oldest first. A lot's list has those of its units and nonconformances too. */
    items: z.array(
      z.object({
        id: z.uuid(),
        fileName: z.string(),
        bytes: z.int(),
        hash: z.string(),
        unitId: z.uuid().nullable(),
        nonconformanceId: z.uuid().nullable(),
        addedAt: z.iso.datetime(),
        addedBy: z.string(),
        /** Why it does not belong here, if someone said so. */
        withdrawn: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: 'Attachments' });
export type Attachments = z.infer<typeof attachmentsSchema>;

export async function listAttachments(tx: Tx, { lotId, unitId, nonconformanceId }: Holder): Promise<Attachments> {
  // A unit keeps its files when it moves to another lot.
  const where = unitId ? { unitId } : nonconformanceId ? { lotId, nonconformanceId } : { lotId };
  const rows = await tx.attachment.findMany({ where, orderBy: { id: 'asc' } });
  return attachmentsSchema.parse({
    items: rows.map((row) => ({ ...row, fileName: row.name, addedAt: row.addedAt.toISOString() })),
  });
}

export async function assertRoomOnLot(tx: Tx, lotId: string, adding: number): Promise<void> {
  if ((await tx.attachment.count({ where: { lotId } })) + adding <= MOST_ATTACHMENTS) return;
  throw new Refusal('too-large', 'too-many-lot-attachments', `A lot holds at most ${MOST_ATTACHMENTS} attachments.`, {
    most: MOST_ATTACHMENTS,
  });
}

/** Papers often come after the signature, and change nothing that was signed. The same file again adds nothing. */
export async function attachToLot(change: Change, holder: Holder, stored: StoredAttachment[]): Promise<void> {
  const { tx, actor, now } = change;
  const { id: lotId } = await lockLot(tx, holder.lotId);
  for (const file of stored) {
    if (await tx.attachment.count({ where: { ...holder, hash: file.hash, withdrawn: null } })) continue;
    await assertRoomOnLot(tx, lotId, 1);
    const { id } = await tx.attachment.create({ data: { ...holder, ...file, addedAt: now, addedBy: actor.name } });
    change.audit({
      action: 'lot.attached',
      subject: 'lot',
      subjectId: lotId,
      lotId,
      details: { id, ...holder, ...file },
    });
  }
}

export async function withdrawAttachment(change: Change, id: string, reason: string): Promise<void> {
  const { lotId, name, ...row } = found(await change.tx.attachment.findUnique({ where: { id } }), 'attachment');
  const { count } = await change.tx.attachment.updateMany({
    where: { id, withdrawn: null },
    data: { withdrawn: reason },
  });
  if (count > 0)
    change.audit({
      action: 'lot.attachment-withdrawn',
      subject: 'lot',
      subjectId: lotId,
      lotId,
      details: { id: row.id, name, reason },
    });
}
