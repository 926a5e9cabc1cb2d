import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { diskFull, diskSpace, isDiskFull } from '../disk.js';
import type { Content, StoredFile } from './photo-store.js';

/** Other processes share the folder, so only a file that nobody has written for this long is known to be left over. */
const ABANDONED_MS = 3600_000;
const CHECK_DISK_EVERY_BYTES = 16 * 2 ** 20;

/** A folder for files on their way into or out of a store. */
export class Incoming {
  constructor(
    private readonly dir: string,
    private readonly reserveBytes: number,
  ) {}

  /** Writes `content` to a file, which is gone once `work` ends. */
  async receive<Result>(content: Content, work: (path: string, file: StoredFile) => Promise<Result>): Promise<Result> {
    const path = join(this.dir, randomUUID());
    try {
      await mkdir(this.dir, { recursive: true, mode: 0o700 });
      return await work(path, await this.write(content, path));
    } catch (error) {
      throw isDiskFull(error) ? diskFull() : error;
    } finally {
      await rm(path, { force: true });
    }
  }

  async sweep(): Promise<void> {
    for (const name of await readdir(this.dir).catch(() => [])) {
      const path = join(this.dir, name);
      const found = await stat(path).catch(() => null);
      if (found && Date.now() - found.mtimeMs > ABANDONED_MS) await rm(path, { force: true });
    }
  }

  private async write(content: Content, path: string): Promise<StoredFile> {
    const { dir, reserveBytes } = this;
    const digest = createHash('sha256');
    let bytes = 0;
    let nextCheck = 0;
    async function* measured(): AsyncGenerator<Uint8Array> {
      for await (const chunk of content instanceof Uint8Array ? [content] : content) {
        if (bytes >= nextCheck) {
          if ((await diskSpace(dir, reserveBytes)).state === 'full') throw diskFull();
          nextCheck = bytes + CHECK_DISK_EVERY_BYTES;
        }
        digest.update(chunk);
        bytes += chunk.length;
        yield chunk;
      }
    }
    await pipeline(measured(), createWriteStream(path, { flush: true }));
    return { hash: digest.digest('hex'), bytes };
  }
}
