import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { Incoming } from './incoming.js';
import { type Content, isHash, notStored, type PhotoStore, placeOf, type StoredFile } from './photo-store.js';

/** A rename is only durable once its folder is. Windows has no such step. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

function nullIfAbsent(error: NodeJS.ErrnoException): null {
  if (error.code !== 'ENOENT') throw error;
  return null;
}

export class FolderStore implements PhotoStore {
  private readonly incoming: Incoming;

  constructor(
    private readonly root: string,
    reserveBytes: number = 0,
  ) {
    this.incoming = new Incoming(join(root, 'incoming'), reserveBytes);
  }

  put(content: Content, check?: (path: string, file: StoredFile) => Promise<unknown>): Promise<StoredFile> {
    return this.incoming.receive(content, async (received, file) => {
      await check?.(received, file);
      const path = this.pathOf(file.hash);
      if (await mkdir(dirname(path), { recursive: true })) await syncFolder(this.root);
      await rename(received, path).catch(async (error: NodeJS.ErrnoException) => {
        // Windows will not replace a file that is being read, and this one has the same content.
        if (error.code !== 'EPERM' || !(await this.storedAt(file.hash))) throw error;
      });
      await syncFolder(dirname(path));
      return file;
    });
  }

  async read(hash: string): Promise<Readable> {
    const file = await open(this.pathOf(hash)).catch(nullIfAbsent);
    if (!file) throw notStored(hash);
    return file.createReadStream();
  }

  withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result> {
    return work(hashes.map((hash) => this.pathOf(hash)));
  }

  async storedAt(hash: string): Promise<Date | null> {
    return (await stat(this.pathOf(hash)).catch(nullIfAbsent))?.mtime ?? null;
  }

  async *hashes(): AsyncGenerator<string> {
    const folders = (await readdir(this.root).catch(nullIfAbsent)) ?? [];
    for (const folder of folders.filter((name) => /^[0-9a-f]{2}$/.test(name)))
      yield* (await readdir(join(this.root, folder))).filter((name) => isHash(name) && name.startsWith(folder));
  }

  remove(hash: string): Promise<void> {
    return rm(this.pathOf(hash), { force: true });
  }

  sweep(): Promise<void> {
    return this.incoming.sweep();
  }

  private pathOf(hash: string): string {
    return join(this.root, ...placeOf(hash));
  }
}
