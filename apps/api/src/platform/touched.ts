import type { AuditNote } from './change.js';
import type { Tx } from './database/database.js';

/** What a change touched, so that a page can ask again for just that. */
export interface Touched {
  subjects: string[];
  lotIds: string[];
  /** The subjects that it touched beyond `lotIds`. */
  plantWide: string[];
}

/** A notification of PostgreSQL holds 8000 bytes, and a proxy may take only 4000 of headers. */
const MOST_LOTS = 40;

function lotsOf({ subject, subjectId, lotId }: AuditNote): string[] {
  return [...(lotId ? [lotId] : []), ...(subject === 'lot' ? [subjectId] : [])];
}

export async function touchedBy(tx: Tx, notes: AuditNote[]): Promise<Touched> {
  const subjectsOf = (some: AuditNote[]): string[] => [...new Set(some.map(({ subject }) => subject))];
  const subjects = subjectsOf(notes);
  const named = [...new Set(notes.flatMap(lotsOf))];
  if (named.length > MOST_LOTS) return { subjects, lotIds: [], plantWide: subjects };
  // A lot shows its resubmissions, and how much may still come back.
  const lots = subjects.includes('lot')
    ? await tx.lot.findMany({ where: { id: { in: named } }, select: { resubmissionOfId: true } })
    : [];
  return {
    subjects,
    lotIds: [...new Set([...named, ...lots.flatMap((lot) => lot.resubmissionOfId ?? [])])],
    plantWide: subjectsOf(notes.filter((note) => lotsOf(note).length === 0)),
  };
}
