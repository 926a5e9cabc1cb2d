import { join } from 'node:path';
import { DEFAULT_RESERVE_BYTES } from './disk.js';
import { FolderStore } from './photos/folder-store.js';
import { Incoming } from './photos/incoming.js';
import type { PhotoStore } from './photos/photo-store.js';
import { type S3Settings, S3Store } from './photos/s3-store.js';

export interface Storage {
  dataDir: string;
  /** Without it, the photos are kept in the data folder. */
  s3?: S3Settings | undefined;
  /** Disk space that photos may not use. */
  reserveBytes?: number | undefined;
}

/** Where a plant keeps things. The API and every worker must be given the same. */
export interface Services extends Storage {
  databaseUrl: string;
  /** Without it, the queue runs on Postgres. */
  redisUrl?: string | undefined;
  /** Sets apart plants that share one Redis. */
  redisPrefix?: string | undefined;
}

export function openPhotoStore({ dataDir, s3, reserveBytes = DEFAULT_RESERVE_BYTES }: Storage): PhotoStore {
  const folder = join(dataDir, 'photos');
  if (!s3) return new FolderStore(folder, reserveBytes);
  return new S3Store(s3, new Incoming(join(folder, 'incoming'), reserveBytes));
}

export async function assertStoreReachable(storage: Storage): Promise<void> {
  const store = openPhotoStore(storage);
  if (store instanceof S3Store) await store.assertReachable();
}
