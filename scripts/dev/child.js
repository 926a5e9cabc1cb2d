import { fork } from 'node:child_process';
import { once } from 'node:events';

const STOP_GRACE_MS = 20_000;

/**
 * Runs a script of this folder, which is to end when its channel closes. So it ends with this process, too.
 * @param {string} script
 * @param {object} settings
 * @param {AbortSignal} stopping
 */
export function startChild(script, settings, stopping) {
  const child = fork(new URL(script, import.meta.url), [JSON.stringify(settings)]);
  let isExpected = false;
  const ended = once(child, 'exit').then(([code]) => {
    if (code && !isExpected && !stopping.aborted) console.error(`${script} failed. The watch goes on.`);
  });
  return {
    async stop() {
      isExpected = true;
      if (child.connected) child.disconnect();
      const timer = setTimeout(() => child.kill('SIGKILL'), STOP_GRACE_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}
