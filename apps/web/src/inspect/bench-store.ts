import type { Finding } from '@panelgate/contracts';
import { useMemo, useSyncExternalStore } from 'react';
import type { Problem } from '@/api/client';
import type { CheckEntries } from './checklist';

/** One unit as the inspector has entered it so far. */
export interface Entry {
  /** Sent as the idempotency key, so that sending twice records once. */
  key: string;
  lotId: string;
  serial: string;
  /** Set where the unit is on record already, as after photos. */
  unit?: { id: string; photographed: boolean } | undefined;
  /** `photoKey` finds its photo in IndexedDB. */
  findings: { finding: Finding; photoKey?: string | undefined }[];
  checks: CheckEntries;
  /** `draft` until the key is pressed, then `unsent` until the server has it. */
  state: 'draft' | 'unsent';
  /** Why the server sent it back. */
  problem?: Problem | undefined;
}

const CHANGED = 'bench-changed';

/** `crypto.randomUUID` is missing on plain HTTP, which plants use. */
export function newKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** An inspector's entries, kept in the browser so that neither a lost connection nor a closed tab loses one. */
export class BenchStore {
  private readonly name: string;

  constructor(userId: string) {
    this.name = `bench:${userId}`;
  }

  readonly snapshot = (): string => localStorage.getItem(this.name) ?? '[]';

  entries(): Entry[] {
    return JSON.parse(this.snapshot()) as Entry[];
  }

  /** Replaces the entry of that key, or adds it at the end. */
  save(entry: Entry): void {
    const entries = this.entries();
    const at = entries.findIndex(({ key }) => key === entry.key);
    this.write(at < 0 ? [...entries, entry] : entries.with(at, entry));
  }

  remove(key: string): void {
    this.write(this.entries().filter((entry) => entry.key !== key));
  }

  private write(entries: Entry[]): void {
    localStorage.setItem(this.name, JSON.stringify(entries));
    window.dispatchEvent(new Event(CHANGED));
  }
}

function subscribe(onChange: () => void): () => void {
  const listening = new AbortController();
  for (const event of [CHANGED, 'storage']) window.addEventListener(event, onChange, { signal: listening.signal });
  return () => listening.abort();
}

export function useBench(userId: string): { store: BenchStore; entries: Entry[] } {
  const store = useMemo(() => new BenchStore(userId), [userId]);
  const text = useSyncExternalStore(subscribe, store.snapshot);
  return { store, entries: useMemo(() => JSON.parse(text) as Entry[], [text]) };
}
