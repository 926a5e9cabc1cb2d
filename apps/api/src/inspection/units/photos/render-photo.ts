import { Crash, ProcessPool } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import type { PhotoFile } from '@panelgate/vision';
import type { Files } from '../../../platform/index.js';
import type { DecoderTask } from './decoder-process.js';

// A process cannot load TypeScript, so this leads to the build from src/ as well as from dist/.
const DECODER = new URL('../../../../dist/inspection/units/photos/decoder-process.js', import.meta.url);
const LIMITS = { timeoutMs: 120_000, idleMs: 10 * 60_000 };

// Apart, so that an upload never waits behind a page of previews.
const checkers = new ProcessPool<DecoderTask, Buffer>(DECODER, { ...LIMITS, size: 1 });
const renderers = new ProcessPool<DecoderTask, Buffer>(DECODER, { ...LIMITS, size: 2 });

/** Outside the API's process, which no file may bring down. */
async function decode(task: DecoderTask): Promise<Buffer> {
  const pool = task.make === 'check' ? checkers : renderers;
  try {
    // Once more, since the process may have died of something else.
    return await pool
      .run(task)
      .catch((error: unknown) => (error instanceof Crash ? pool.run(task) : Promise.reject(error)));
  } catch (error) {
    if (!(error instanceof Crash)) throw error;
    const { name } = task.file;
    const message = `${name} cannot be decoded (${error.message}). Copy it from the camera again.`;
    throw new Refusal('invalid', 'photo-crashed', message, { name, cause: error.message });
  }
}

/** Refuses from its header what is no photo, or too large a one. */
export async function checkPhoto(file: PhotoFile): Promise<void> {
  await decode({ file, make: 'check' });
}

/** An upright JPEG that any browser or PDF can show, whatever the camera saved. */
export function renderPhoto(
  files: Files,
  { name, hash }: { name: string; hash: string },
  size: 'preview' | 'full',
): Promise<Buffer> {
  return files.withPaths([hash], ([path = '']) => decode({ file: { name, path }, make: size }));
}
