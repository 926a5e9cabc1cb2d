import { join } from 'node:path';
import { FolderStore } from './photos/folder-store.js';
import type { PhotoStore } from './photos/photo-store.js';

/** Where a plant keeps things. The API and every worker must be given the same. */
export interface Services {
  databaseUrl: string;
  /** Without it, the queue runs on Postgres. */
  redisUrl?: string | undefined;
  dataDir: string;
}

export function openPhotoStore({ dataDir }: Services): PhotoStore {
  return new FolderStore(join(dataDir, 'photos'));
}
