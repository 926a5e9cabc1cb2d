import type { Readable } from 'node:stream';

export interface StoredFile {
  /** SHA-256 in hex. */
  hash: string;
  bytes: number;
}

/** Evidence files, kept by content: a file is never changed, and storing it twice keeps one. */
export interface PhotoStore {
  /** Resolves once the bytes are durable. A stream that fails leaves nothing behind. */
  put(content: AsyncIterable<Uint8Array> | Uint8Array): Promise<StoredFile>;
  read(hash: string): Promise<Readable>;
  /** Lends local paths, in the order of `hashes`, for as long as `work` runs. */
  withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result>;
}
