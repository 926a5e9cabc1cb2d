import type { Finding } from '@panelgate/contracts';
import { z } from 'zod';

/** Raise it with any change that an older page would misread, and add the upgrade to `readEntry`. */
export const FORMAT_VERSION = 2;

/** Only as much is checked as the page needs to show it. The server judges the rest, and says what it refuses. */
const findingSchema = z.custom<Finding>((value) => z.object({ kind: z.string() }).safeParse(value).success);

const problemSchema = z.looseObject({
  status: z.number(),
  code: z.string(),
  detail: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number()])),
});

/** As 0.1.0 stored it, with no version. */
const firstEntrySchema = z.object({
  /** 0.1.0 sent it as the idempotency key. */
  key: z.string(),
  lotId: z.string(),
  serial: z.string(),
  /** Set where the unit is on record already, as after photos. */
  unit: z.object({ id: z.string(), photographed: z.boolean() }).optional(),
  /** `photoKey` finds its photo in IndexedDB. */
  findings: z.array(z.object({ finding: findingSchema, photoKey: z.string().optional() })),
  /** By check: `true` where it failed by eye, or the measurement as typed. */
  checks: z.record(z.string(), z.union([z.boolean(), z.string()])),
  /** `draft` until the key is pressed, then `unsent` until the server has it. */
  state: z.enum(['draft', 'unsent']),
  /** Why it was sent back. */
  problem: problemSchema.optional(),
});

const entrySchema = firstEntrySchema.extend({
  version: z.literal(FORMAT_VERSION),
  /** Sent twice under this id, it is recorded once. */
  attemptId: z.uuid(),
  /** The unit's attempts that were on screen when it was recorded. */
  knownAttempts: z.array(z.string()).optional(),
  /** When its serial was taken in hand, by this browser's clock. 0.1.0 kept no time, and none is made up. */
  drawnAt: z.iso.datetime().optional(),
  /** Entries are sent in the order in which they were finished. */
  order: z.number(),
  /** Only to be shown: the owner is the user whose id it is stored under. */
  ownerName: z.string().optional(),
  lotNumber: z.string().optional(),
  /** `serial` is then only the bench's name for it. */
  hasNoSerial: z.literal(true).optional(),
  /** The unit was recorded in full before it was taken in hand again. */
  addition: z.boolean().optional(),
  /** Why an earlier answer to a check is changed. */
  reason: z.string().optional(),
});

/** One unit as the inspector has entered it so far. */
export type Entry = z.infer<typeof entrySchema>;

/** `crypto.randomUUID` is missing on plain HTTP, which plants use. */
export function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A version 4 UUID from the key's random digits, so that every tab that upgrades an entry gives it the same id. */
function attemptIdOf(key: string): string {
  return key.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12})$/, '$1-$2-4$3-8$4-$5');
}

export function newIds(): Pick<Entry, 'key' | 'attemptId'> {
  const key = newKey();
  return { key, attemptId: attemptIdOf(key) };
}

export function readEntry(stored: unknown): Entry | undefined {
  return entrySchema.safeParse(stored).data;
}

/** `place` is its index in 0.1.0's list, which puts it before everything entered since. */
export function upgradeEntry(stored: unknown, place: number): Entry | undefined {
  const first = firstEntrySchema.safeParse(stored).data;
  return first && readEntry({ ...first, version: FORMAT_VERSION, attemptId: attemptIdOf(first.key), order: place });
}

/** Nothing but its serial has been entered. */
export function isBlank({ findings, checks }: Entry): boolean {
  return findings.length === 0 && Object.values(checks).every((entry) => !entry || String(entry).trim() === '');
}

/** Whether a result would be lost with it. */
export function holdsWork(entry: Entry): boolean {
  return entry.state === 'unsent' || entry.problem !== undefined || !isBlank(entry);
}
