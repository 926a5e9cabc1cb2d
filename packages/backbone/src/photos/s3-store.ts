import type { Readable } from 'node:stream';
import { messageOf, Refusal } from '@panelgate/contracts';
import type { BucketItem, Client } from 'minio';
import type { Incoming } from './incoming.js';
import { type Content, isHash, notStored, type PhotoStore, placeOf, type StoredFile } from './photo-store.js';

export interface S3Settings {
  /** `https://host:port/bucket`, and perhaps a folder in it. */
  url: string;
  accessKey: string;
  secretKey: string;
  region: string;
}

function isAbsent(error: unknown): boolean {
  return ['NoSuchKey', 'NotFound'].includes((error as { code?: string }).code ?? '');
}

/** Any S3-compatible server. It uses the keys that it is given, and looks for none elsewhere. */
export class S3Store implements PhotoStore {
  private readonly url: URL;
  private readonly bucket: string;
  private readonly prefix: string;
  private client: Promise<Client> | undefined;

  constructor(
    private readonly settings: S3Settings,
    private readonly incoming: Incoming,
  ) {
    this.url = new URL(settings.url);
    const [bucket = '', ...folders] = this.url.pathname.split('/').filter(Boolean);
    this.bucket = bucket;
    this.prefix = folders.map((folder) => `${decodeURIComponent(folder)}/`).join('');
  }

  async assertReachable(): Promise<void> {
    if (!(await this.ask((client) => client.bucketExists(this.bucket))))
      throw this.unreachable(new Error(`it has no bucket ${this.bucket}`));
  }

  put(content: Content, check?: (path: string, file: StoredFile) => Promise<unknown>): Promise<StoredFile> {
    return this.incoming.receive(content, async (path, file) => {
      await check?.(path, file);
      await this.ask((client) => client.fPutObject(this.bucket, this.keyOf(file.hash), path));
      return file;
    });
  }

  async read(hash: string): Promise<Readable> {
    const key = this.keyOf(hash);
    const content = await this.ask((client) => client.getObject(this.bucket, key));
    if (!content) throw notStored(hash);
    return content;
  }

  withPaths<Result>(hashes: string[], work: (paths: string[]) => Promise<Result>): Promise<Result> {
    const fetchRest = async (paths: string[]): Promise<Result> => {
      const hash = hashes[paths.length];
      if (hash === undefined) return work(paths);
      return this.incoming.receive(await this.read(hash), (path) => fetchRest([...paths, path]));
    };
    return fetchRest([]);
  }

  async storedAt(hash: string): Promise<Date | null> {
    const key = this.keyOf(hash);
    return (await this.ask((client) => client.statObject(this.bucket, key)))?.lastModified ?? null;
  }

  async *hashes(): AsyncGenerator<string> {
    const objects: AsyncIterable<BucketItem> = (await this.connect()).listObjectsV2(this.bucket, this.prefix, true);
    try {
      for await (const { name = '' } of objects) {
        const hash = name.slice(-64);
        if (isHash(hash) && name === this.keyOf(hash)) yield hash;
      }
    } catch (error) {
      throw this.unreachable(error);
    }
  }

  async remove(hash: string): Promise<void> {
    const key = this.keyOf(hash);
    await this.ask((client) => client.removeObject(this.bucket, key));
  }

  sweep(): Promise<void> {
    return this.incoming.sweep();
  }

  private keyOf(hash: string): string {
    return this.prefix + placeOf(hash).join('/');
  }

  /** The library is loaded on first use, since most plants keep their photos in a folder. */
  private connect(): Promise<Client> {
    const { accessKey, secretKey, region } = this.settings;
    const { hostname: endPoint, port, protocol } = this.url;
    const address = { endPoint, useSSL: protocol === 'https:', ...(port && { port: Number(port) }) };
    return (this.client ??= import('minio').then(
      (minio) => new minio.Client({ ...address, accessKey, secretKey, region }),
    ));
  }

  /** Null where the server has no such object. */
  private async ask<Answer>(request: (client: Client) => Promise<Answer>): Promise<Answer | null> {
    try {
      return await request(await this.connect());
    } catch (error) {
      if (isAbsent(error)) return null;
      throw this.unreachable(error);
    }
  }

  private unreachable(error: unknown): Refusal {
    const { host } = this.url;
    const cause = messageOf(error) || String((error as { code?: string }).code);
    const message = `Cannot use the photo store at ${host} (${cause}). Check it and the PANELGATE_S3 settings.`;
    return new Refusal('unavailable', 'store-unreachable', message, { host, cause });
  }
}
