import type { Readable } from 'node:stream';
import { Refusal } from '@panelgate/contracts';

export interface StoredFile {
  /** SHA-256 in hex. */
  hash: string;
  bytes: number;
}

export type Content = AsyncIterable<Uint8Array> | Uint8Array;

/** Evidence files, kept by content: a file is never changed, and storing it twice keeps one. */
export abstract class PhotoStore {
  /** Resolves once the bytes are durable. A stream that fails, or that `check` refuses, leaves nothing behind. */
  abstract put(content: Content, check?: (path: string, file: StoredFile) => Promise<unknown>): Promise<StoredFile>;
  abstract read(hash: string): Promise<Readable>;
  /** Lends local paths, in the order of `hashes`, for as long as `work` runs. */
  abstract withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result>;
  /** When it was last put, or null where it is not stored. */
  abstract storedAt(hash: string): Promise<Date | null>;
  abstract hashes(): AsyncIterable<string>;
  abstract remove(hash: string): Promise<void>;
  /** Removes what killed processes left half written. */
  abstract sweep(): Promise<void>;
}

export function isHash(text: string): boolean {
  return /^[0-9a-f]{64}$/.test(text);
}

/** The folder and the name under which a file is kept. */
export function placeOf(hash: string): [string, string] {
  if (!isHash(hash)) throw new Refusal('invalid', 'not-a-hash', 'That is not a SHA-256 hash.');
  return [hash.slice(0, 2), hash];
}

export function notStored(hash: string): Refusal {
  return new Refusal('not-found', 'file-not-stored', `The file ${hash} is not in the photo store.`, { hash });
}
