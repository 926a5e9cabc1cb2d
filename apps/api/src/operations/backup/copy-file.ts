import type { PhotoStore } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';

export type Copied = 'copied' | 'present' | 'missing' | 'altered';

/** Copies one file between stores, unless it is there already or no longer has its hash. */
export async function copyFile(hash: string, from: PhotoStore, to: PhotoStore): Promise<Copied> {
  if (await to.storedAt(hash)) return 'present';
  const altered = new Error('altered');
  try {
    await to.put(await from.read(hash), (_path, file) =>
      file.hash === hash ? Promise.resolve() : Promise.reject(altered),
    );
    return 'copied';
  } catch (error) {
    if (error === altered) return 'altered';
    if (error instanceof Refusal && error.code === 'file-not-stored') return 'missing';
    throw error;
  }
}
