import type { Actor } from '../actor.js';
import type { AuditNote } from '../change.js';
import { type AuditEntry, lockNamed, type Tx } from '../database/database.js';
import { sha256 } from '../hash.js';

const PAGE = 5000;

/** Stored trails are verified with this, so its fields and their order must never change. */
export function hashOf(previousHash: string, entry: Omit<AuditEntry, 'hash'>): string {
  const { seq, at, actorKind, actorId, actorName, action, subject, subjectId, lotId, details } = entry;
  return sha256(
    JSON.stringify([previousHash, seq, at, actorKind, actorId, actorName, action, subject, subjectId, lotId, details]),
  );
}

export async function appendToTrail(tx: Tx, actor: Actor, at: Date, notes: AuditNote[]): Promise<void> {
  await lockNamed(tx, 'audit');
  const head = await tx.auditEntry.findFirst({ orderBy: { seq: 'desc' }, select: { seq: true, hash: true } });
  let hash = head?.hash ?? '';
  const data = notes.map(({ action, subject, subjectId, lotId, details }, index) => {
    const entry = {
      seq: (head?.seq ?? 0) + index + 1,
      at,
      actorKind: actor.kind,
      actorId: actor.id,
      // Half a surrogate pair would be stored as U+FFFD, and then hash differently.
      actorName: Buffer.from(actor.name).toString(),
      action,
      subject,
      subjectId,
      // Postgres returns a UUID in lower case, however it was given.
      lotId: lotId?.toLowerCase() ?? null,
      details: JSON.stringify(details ?? {}),
    };
    hash = hashOf(hash, entry);
    return { ...entry, hash };
  });
  await tx.auditEntry.createMany({ data });
}

export interface TrailCheck {
  entries: number;
  /** The first entry that was altered, or that follows a removed one. */
  brokenAt: number | null;
}

export async function verifyTrail(tx: Tx): Promise<TrailCheck> {
  let last = { seq: 0, hash: '' };
  for (;;) {
    const page = await tx.auditEntry.findMany({
      where: { seq: { gt: last.seq } },
      orderBy: { seq: 'asc' },
      take: PAGE,
    });
    for (const entry of page) {
      if (entry.hash !== hashOf(last.hash, entry)) return { entries: last.seq, brokenAt: entry.seq };
      last = entry;
    }
    if (page.length < PAGE) return { entries: last.seq, brokenAt: null };
  }
}
