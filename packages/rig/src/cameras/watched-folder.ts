import { readdir, readFile, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { messageOf } from '@panelgate/contracts';
import { systemClock } from '../clock.js';
import { InstrumentFault } from '../fault.js';
import { fillCommand, type RunProgram } from '../programs.js';
import { type Camera, isWholeImage } from './camera.js';
import type { CameraOf } from './still-programs.js';

const LOOK_EVERY_MS = 200;
const PHOTO_NAME = /^[^.~].*\.(jpe?g|png|tiff?|bmp)$/i;

/** Each photo's name, and what changes when it is written to. Polled, because network shares send no events. */
async function stampsIn(folder: string): Promise<Map<string, string>> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw new InstrumentFault('camera', 'unreachable', `${messageOf(error)}.`);
  });
  const stamps = new Map<string, string>();
  for (const name of names.filter((entry) => PHOTO_NAME.test(entry))) {
    const found = await stat(join(folder, name)).catch(() => undefined);
    if (found?.isFile()) stamps.set(name, `${found.size} ${found.mtimeMs}`);
  }
  return stamps;
}

/** Takes the photo that the camera's own software saves next, once it has stopped growing and decodes whole. */
export function folderCamera({ folder, trigger, deadlineMs }: CameraOf<'folder'>, run: RunProgram): Camera {
  return async ({ pattern, exposureMs }, signal) => {
    const before = await stampsIn(folder);
    if (trigger) await run(fillCommand(trigger, { pattern, exposureMs }), { deadlineMs, signal });
    const until = systemClock.now() + deadlineMs;
    let last = before;
    while (systemClock.now() < until) {
      await systemClock.sleep(LOOK_EVERY_MS, signal);
      const now = await stampsIn(folder);
      const [fresh, another] = [...now.keys()].filter((name) => now.get(name) !== before.get(name));
      if (another)
        throw new InstrumentFault('camera', 'garbled', `both ${fresh} and ${another} arrived for ${pattern}.`);
      if (fresh && now.get(fresh) === last.get(fresh)) {
        // Windows refuses to read a file that another program still holds open.
        const bytes = await readFile(join(folder, fresh)).catch(() => undefined);
        const extension = extname(fresh).slice(1).toLowerCase();
        if (bytes && (await isWholeImage(bytes))) return { bytes, extension, exposureMs };
      }
      last = now;
    }
    throw new InstrumentFault('camera', 'silent', `no whole photo arrived in ${folder} within ${deadlineMs} ms.`);
  };
}
