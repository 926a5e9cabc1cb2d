import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '@panelgate/contracts';
import type { PhotoStore, StoredFile } from './photo-store.js';

/** A rename is only durable once its folder is. Windows has no such step. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

export class FolderStore implements PhotoStore {
  constructor(private readonly root: string) {}

  async put(content: AsyncIterable<Uint8Array> | Uint8Array): Promise<StoredFile> {
    const incoming = join(this.root, 'incoming', randomUUID());
    const digest = createHash('sha256');
    let bytes = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of content instanceof Uint8Array ? [content] : content) {
        digest.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
    }
    try {
      await mkdir(dirname(incoming), { recursive: true, mode: 0o700 });
      await pipeline(measured(), createWriteStream(incoming, { flush: true }));
      const hash = digest.digest('hex');
      const path = this.pathOf(hash);
      if (await mkdir(dirname(path), { recursive: true })) await syncFolder(this.root);
      await rename(incoming, path);
      await syncFolder(dirname(path));
      return { hash, bytes };
    } catch (error) {
      await rm(incoming, { force: true });
      if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
      throw new Refusal(
        'unavailable',
        'disk-full',
        'The disk is full, so the file was not stored. Free some space and send it again.',
      );
    }
  }

  async read(hash: string): Promise<Readable> {
    try {
      return (await open(this.pathOf(hash))).createReadStream();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      throw new Refusal('not-found', 'file-not-stored', `The file ${hash} is not in the photo store.`, { hash });
    }
  }

  withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result> {
    return work(hashes.map((hash) => this.pathOf(hash)));
  }

  private pathOf(hash: string): string {
    if (!/^[0-9a-f]{64}$/.test(hash)) throw new Refusal('invalid', 'not-a-hash', 'That is not a SHA-256 hash.');
    return join(this.root, hash.slice(0, 2), hash);
  }
}
