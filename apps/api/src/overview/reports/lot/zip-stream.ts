import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { Zip, ZipPassThrough } from 'fflate';

export interface ZipEntry {
  path: string;
  content: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** The SHA-256 on record. Content that differs breaks the download off. */
  hash?: string;
}

async function* zipChunks(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    written.push(chunk);
  });
  const sums: string[] = [];

  async function* write({ path, content, hash }: ZipEntry): AsyncGenerator<Uint8Array> {
    // Photos and PDFs are compressed already.
    const file = new ZipPassThrough(path);
    const hasher = createHash('sha256');
    zip.add(file);
    for await (const chunk of content) {
      hasher.update(chunk);
      file.push(chunk);
      yield* written.splice(0);
    }
    const digest = hasher.digest('hex');
    if (hash && digest !== hash) throw new Error(`${path} does not have the hash on record, ${hash}`);
    file.push(new Uint8Array(), true);
    sums.push(`${digest}  ${path}\n`);
  }

  for await (const entry of entries) yield* write(entry);
  yield* write({ path: 'SHA256SUMS', content: [Buffer.from(sums.join(''))] });
  zip.end();
  yield* written;
}

/** A ZIP that ends with the SHA256SUMS of its files. It is made as it is read, so it never lies in memory. */
export function zipWithHashes(entries: AsyncIterable<ZipEntry>): Readable {
  return Readable.from(zipChunks(entries), { objectMode: false });
}
