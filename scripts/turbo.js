import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Lies in a task's output, and holds the hash of the inputs that it was built from. Building anew removes it. */
const STAMP = '.built-from';

/** @typedef {{ hash: string, directory: string, outputs: string[], cache: { status: string } }} Task */

/**
 * @param {string} root
 * @param {string[]} args
 */
function turbo(root, args) {
  const bin = join(root, 'node_modules', 'turbo', 'bin', 'turbo');
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, 'run', 'build', ...args], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`The build failed.\n${stdout}${stderr}`);
  return stdout;
}

/**
 * Leaves each workspace's output as its current source makes it, and no file beside that.
 * @param {string} root
 * @param {string[]} args for turbo
 */
export function runBuild(root, args) {
  /** @type {Task[]} */
  const tasks = JSON.parse(turbo(root, [...args, '--dry=json'])).tasks;
  const outputs = tasks.flatMap(({ hash, directory, outputs: globs, cache }) => {
    const folders = globs.map((glob) => join(root, directory, glob.replace('/**', '')));
    const stamp = join(folders[0] ?? '', STAMP);
    const isCurrent = existsSync(stamp) && readFileSync(stamp, 'utf8') === hash;
    return isCurrent ? [] : [{ hash, stamp, folders, isCached: cache.status === 'HIT' }];
  });
  // Turbo unpacks its cache over what is there, which would keep the files and pages of another branch.
  for (const { folders, isCached } of outputs)
    if (isCached) for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  turbo(root, args);
  for (const { stamp, hash } of outputs) writeFileSync(stamp, hash);
}
