import { z } from 'zod';
import { type Entry, FORMAT_VERSION, readEntry, upgradeEntry } from './entry';

// One item for each unit: a list that two tabs rewrite would lose one tab's unit.
const UNIT = 'bench-unit';
const KEPT = 'bench-kept';
/** 0.1.0's one list for each user. Its entries are read in place, and leave it one by one. */
const LIST = 'bench';

const whySchema = z.object({
  code: z.string(),
  message: z.string(),
  params: z.record(z.string(), z.union([z.string(), z.number()])),
});
const keptSchema = z.object({ key: z.string(), lotId: z.string(), serial: z.string(), why: whySchema.optional() });

/** Word that the server holds a unit that did not simply count, or has a question about it. It stays until it is dismissed. */
export type KeptNote = z.infer<typeof keptSchema>;

export interface Unreadable {
  name: string;
  text: string;
  /** A later release wrote it, and will read it. */
  newer: boolean;
}

export interface Bench {
  entries: Entry[];
  kept: KeptNote[];
  unreadable: Unreadable[];
  /** What other users of this browser have left. */
  others: { userId: string; name: string | undefined; serials: string[] }[];
}

type Shelf = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

function parse(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

/** An inspector's entries, kept in the browser so that neither a lost connection nor a closed tab loses one. */
export class BenchStore {
  readonly userId: string;
  private readonly shelf: Shelf;
  private readonly onChange: () => void;

  constructor(userId: string, shelf: Shelf, onChange: () => void) {
    this.userId = userId;
    this.shelf = shelf;
    this.onChange = onChange;
  }

  /** Differs whenever `read()` would. */
  readonly snapshot = (): string => JSON.stringify(this.items());

  read(): Bench {
    const byUser = new Map<string, Map<string, Entry>>();
    const bench: Bench = { entries: [], kept: [], unreadable: [], others: [] };
    for (const [name, text] of this.items()) {
      const [kind, userId = ''] = name.split(':');
      const stored = parse(text);
      if (kind === KEPT) {
        const note = keptSchema.safeParse(stored).data;
        if (note && userId === this.userId) bench.kept.push(note);
        continue;
      }
      const found = kind === LIST && Array.isArray(stored) ? stored.map(upgradeEntry) : [readEntry(stored)];
      const entries = byUser.get(userId) ?? new Map<string, Entry>();
      byUser.set(userId, entries);
      // An entry's own item is later than its copy in the list.
      for (const entry of found) if (entry && (kind === UNIT || !entries.has(entry.key))) entries.set(entry.key, entry);
      if (userId === this.userId && found.includes(undefined)) {
        const newer = z.object({ version: z.number().gt(FORMAT_VERSION) }).safeParse(stored).success;
        bench.unreadable.push({ name, text, newer });
      }
    }
    for (const [userId, found] of byUser) {
      const entries = [...found.values()].sort((a, b) => a.order - b.order);
      const name = entries.findLast(({ ownerName }) => ownerName)?.ownerName;
      if (userId === this.userId) bench.entries = entries;
      else if (entries.length > 0) bench.others.push({ userId, name, serials: entries.map(({ serial }) => serial) });
    }
    return bench;
  }

  entries(): Entry[] {
    return this.read().entries;
  }

  find(key: string): Entry | undefined {
    return this.entries().find((entry) => entry.key === key);
  }

  /** An `order` after every entry's, even if the clock was set back. */
  nextOrder(): number {
    return Math.max(Date.now(), (this.entries().at(-1)?.order ?? 0) + 1);
  }

  /** Throws where the browser's storage is full, and has then changed nothing. */
  save(entry: Entry): void {
    this.shelf.setItem(this.nameOf(UNIT, entry.key), JSON.stringify(entry));
    this.filterList((listed) => listed?.key !== entry.key);
    this.onChange();
  }

  remove(key: string): void {
    this.filterList((listed) => listed?.key !== key);
    this.shelf.removeItem(this.nameOf(UNIT, key));
    this.onChange();
  }

  noteKept({ key, lotId, serial }: Entry, why: KeptNote['why']): void {
    this.shelf.setItem(this.nameOf(KEPT, key), JSON.stringify({ key, lotId, serial, why }));
    this.onChange();
  }

  dismissKept(key: string): void {
    this.shelf.removeItem(this.nameOf(KEPT, key));
    this.onChange();
  }

  /** Only at a person's word. The readable entries of a list stay. */
  removeUnreadable(name: string): void {
    if (name === `${LIST}:${this.userId}` && Array.isArray(parse(this.shelf.getItem(name)))) this.filterList(Boolean);
    else this.shelf.removeItem(name);
    this.onChange();
  }

  private nameOf(kind: string, key: string): string {
    return `${kind}:${this.userId}:${key}`;
  }

  private items(): [string, string][] {
    return Array.from({ length: this.shelf.length }, (_, index) => this.shelf.key(index) ?? '')
      .filter((name) => [UNIT, KEPT, LIST].some((kind) => name.startsWith(`${kind}:`)))
      .sort()
      .flatMap((name): [string, string][] => {
        // Another tab may have removed it just now.
        const text = this.shelf.getItem(name);
        return text === null ? [] : [[name, text]];
      });
  }

  private filterList(stays: (entry: Entry | undefined) => boolean): void {
    const name = `${LIST}:${this.userId}`;
    const list = parse(this.shelf.getItem(name));
    if (!Array.isArray(list)) return;
    const rest = list.filter((stored, place) => stays(upgradeEntry(stored, place)));
    if (rest.length === 0) this.shelf.removeItem(name);
    else if (rest.length < list.length) this.shelf.setItem(name, JSON.stringify(rest));
  }
}
