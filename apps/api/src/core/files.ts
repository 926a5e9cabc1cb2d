import type { Readable } from 'node:stream';
import type { PhotoStore, StoredFile } from '@panelgate/backbone';

/** The photo store, under a name that can be injected. Attachments are kept in it too. */
export abstract class Files implements PhotoStore {
  abstract put(content: AsyncIterable<Uint8Array> | Uint8Array): Promise<StoredFile>;
  abstract read(hash: string): Promise<Readable>;
  abstract withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result>;
}
