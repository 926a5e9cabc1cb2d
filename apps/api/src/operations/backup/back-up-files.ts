import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type FolderStore, isHash, type PhotoStore } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import { copyFile, type FileFault, isFault, listedIn } from './copy-file.js';
import type { FileChecklist, LostFile } from './file-checklist.js';
import { hashOfStream } from './manifest.js';

export interface BackedUpFiles {
  files: number;
  /** The files that an earlier backup in that folder did not hold. */
  newFiles: number;
  /** What the store has lost. `inBackup` is true where an earlier backup to that folder has kept a good copy. */
  lost: (LostFile & { inBackup: boolean })[];
}

async function isIntact(hash: string, store: PhotoStore): Promise<boolean> {
  const found = await store
    .read(hash)
    .then(hashOfStream)
    .catch(() => null);
  return found === hash;
}

async function absenceOf(hash: string, store: PhotoStore): Promise<FileFault | null> {
  try {
    return (await store.storedAt(hash)) ? null : 'missing';
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return 'unreadable';
  }
}

/** Copies all that the store has, then looks for what else the records need. Writes the backup's files to `list`. */
export async function backUpFiles(
  from: PhotoStore,
  to: FolderStore,
  checklist: FileChecklist,
  list: string,
): Promise<BackedUpFiles> {
  const counts = { files: 0, newFiles: 0 };
  const faults = new Map<string, FileFault>();
  const kept = new Set<string>();

  async function copy(hash: string): Promise<boolean> {
    const outcome = await copyFile(hash, from, to);
    if (isFault(outcome)) faults.set(hash, outcome);
    if (outcome === 'copied') counts.newFiles += 1;
    return !isFault(outcome);
  }

  async function findUnlisted(hash: string): Promise<boolean> {
    const fault = isHash(hash) ? await absenceOf(hash, from) : 'missing';
    if (!fault) return copy(hash);
    faults.set(hash, fault);
    // It may be the last copy, so it is read rather than trusted.
    if (await isIntact(hash, to)) kept.add(hash);
    return kept.has(hash);
  }

  async function* held(): AsyncGenerator<string> {
    for await (const hash of listedIn(from)) {
      if (!(await copy(hash))) continue;
      await checklist.tick(hash);
      yield hash;
    }
    for await (const hash of checklist.unticked()) if (!faults.has(hash) && (await findUnlisted(hash))) yield hash;
  }

  async function* lines(): AsyncGenerator<string> {
    for await (const hash of held()) {
      counts.files += 1;
      yield `${hash}\n`;
    }
  }

  await to.sweep();
  await pipeline(lines(), createWriteStream(list, { flush: true }));
  const lost = await checklist.describe(faults);
  return { ...counts, lost: lost.map((file) => ({ ...file, inBackup: kept.has(file.hash) })) };
}
