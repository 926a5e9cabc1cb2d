import type { AuditEntry } from '../../platform/index.js';

export type Details = Record<string, unknown>;
export type Entry = Pick<AuditEntry, 'action' | 'subjectId' | 'lotId' | 'at'> & { details: Details };

export const ENTRY_FIELDS = {
  action: true,
  subject: true,
  subjectId: true,
  lotId: true,
  at: true,
  details: true,
} as const;

export function readEntry<Row extends { details: string }>(row: Row): Omit<Row, 'details'> & { details: Details } {
  return { ...row, details: JSON.parse(row.details) as Details };
}

/** JSON that is the same for equal values: PostgreSQL reorders keys, and an absent field is a null column. */
export function canonical(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, inner: unknown) => {
    if (typeof inner !== 'object' || inner === null || Array.isArray(inner)) return inner;
    const fields = Object.entries(inner).filter(([, field]) => field !== null && field !== undefined);
    return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** The names of the fields in which a row differs from what the trail says. */
export function differences(expected: Details, row: object): string[] {
  return Object.keys(expected).filter((key) => canonical(expected[key]) !== canonical((row as Details)[key]));
}

export function pick(source: object, keys: readonly string[]): Details {
  return Object.fromEntries(keys.map((key) => [key, (source as Details)[key]]));
}

/** Whether two lists hold the same values as often, in any order. */
export function sameItems(a: unknown[], b: unknown[]): boolean {
  return a.map(canonical).sort().join('\n') === b.map(canonical).sort().join('\n');
}

/** The lists under `key` of every entry of one action, joined. */
export function gathered(entries: Entry[], action: string, key: string): Details[] {
  return entries.flatMap((entry) => (entry.action === action ? ((entry.details[key] ?? []) as Details[]) : []));
}
