import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch } from 'chokidar';
import { ROOT, WITHOUT_DASHBOARD } from '../setup.js';

/** A save or a checkout changes many files at once. */
const SETTLE_MS = 150;

/** Next watches the dashboard. The rest is written by builds, or is not run. */
const IGNORED = /^apps\/web(\/|$)|^[^/]+\/[^/]+\/(dist|test|node_modules|src\/generated)(\/|$)|\/\.|~$/;

/** In a process of its own, so that Ctrl-C is heard meanwhile. It prints what went wrong. */
async function rebuild() {
  const script = join(ROOT, 'scripts', 'build.js');
  const [code] = await once(spawn(process.execPath, [script, ...WITHOUT_DASHBOARD], { stdio: 'inherit' }), 'exit');
  return code === 0;
}

/**
 * Builds at the start and after each change, and says whether it worked. A change during a build brings another.
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<boolean>}
 */
export async function* watchSources(signal) {
  const watcher = watch(
    ['apps', 'packages', 'prisma'].map((folder) => join(ROOT, folder)),
    { ignoreInitial: true, ignored: (path) => IGNORED.test(relative(ROOT, path).replaceAll('\\', '/')) },
  );
  let isChanged = true;
  watcher.on('all', () => (isChanged = true)).on('error', (error) => console.error(error));
  try {
    await once(watcher, 'ready');
    while (!signal.aborted) {
      if (!isChanged) await once(watcher, 'all', { signal }).catch(() => undefined);
      await sleep(SETTLE_MS);
      if (signal.aborted) return;
      isChanged = false;
      const isBuilt = await rebuild();
      if (!isBuilt && !signal.aborted) console.error('The last good build runs on. Waiting for a change.');
      yield isBuilt;
    }
  } finally {
    await watcher.close();
  }
}
