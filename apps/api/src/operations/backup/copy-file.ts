import { isHash, type PhotoStore } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';

export type FileFault = 'missing' | 'altered' | 'unreadable';
export type Copied = 'copied' | 'present' | FileFault;

export function isFault(outcome: Copied): outcome is FileFault {
  return outcome !== 'copied' && outcome !== 'present';
}

class BadFile extends Error {
  constructor(readonly fault: FileFault) {
    super(fault);
  }
}

/** Tells a fault of this one file from a store that is away, and from a fault of whatever it is written to. */
async function* contentOf(hash: string, store: PhotoStore): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of await store.read(hash)) yield chunk as Uint8Array;
  } catch (error) {
    if (!(error instanceof Refusal)) throw new BadFile('unreadable');
    throw error.code === 'file-not-stored' ? new BadFile('missing') : error;
  }
}

/** Copies one file between stores, unless it is there already, cannot be read, or no longer has its hash. */
export async function copyFile(hash: string, from: PhotoStore, to: PhotoStore): Promise<Copied> {
  if (!isHash(hash)) return 'missing';
  if (await to.storedAt(hash)) return 'present';
  try {
    await to.put(contentOf(hash, from), (_path, file) =>
      file.hash === hash ? Promise.resolve() : Promise.reject(new BadFile('altered')),
    );
    return 'copied';
  } catch (error) {
    if (error instanceof BadFile) return error.fault;
    throw error;
  }
}

/** The store's files, as far as it can list them. The caller asks by name for the needed ones that this leaves out. */
export async function* listedIn(store: PhotoStore): AsyncGenerator<string> {
  try {
    for await (const hash of store.hashes()) yield hash;
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
}
