import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../../scripts/setup.js';
import { workspaces } from '../../scripts/workspaces.js';

const SOURCES = ['apps', 'packages', 'prisma', 'scripts', 'test/support'];
const NOT_COPIED = /(^|[\\/])(node_modules|\.next|\.turbo|out)$/;

/** Hard links, since Next follows no symbolic link out of its checkout. The workspaces' links are relative. */
function linkTree(from: string, to: string) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (!entry.isDirectory()) linkSync(source, target);
    else if (!entry.name.startsWith('.vite')) linkTree(source, target);
  }
}

/** A copy of this checkout that a test may edit, until the file's tests end. */
export function copyCheckout() {
  // Inside the checkout, as a hard link cannot leave its disk.
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const root = mkdtempSync(join(ROOT, '.cache', 'checkout-'));
  afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  const rootFiles = readdirSync(ROOT).filter((name) => /\.(json|ts)$/.test(name));
  for (const path of [...SOURCES, ...rootFiles, '.gitignore', '.npmrc'])
    cpSync(join(ROOT, path), join(root, path), { recursive: true, filter: (source) => !NOT_COPIED.test(source) });
  for (const folder of ['.', ...workspaces().map((workspace) => workspace.folder)]) {
    const modules = join(folder, 'node_modules');
    if (existsSync(join(ROOT, modules))) linkTree(join(ROOT, modules), join(root, modules));
  }
  // Turbo asks git for the inputs, and the outer repository ignores all of this.
  execFileSync('git', ['init', '--quiet'], { cwd: root });

  function write(path: string, text: string) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }

  /** Returns what undoes it. */
  function edit(path: string, change: (text: string) => string) {
    const before = readFileSync(join(root, path), 'utf8');
    const after = change(before);
    if (after === before) throw new Error(`The edit leaves ${path} as it is.`);
    write(path, after);
    return () => write(path, before);
  }

  return { root, write, edit };
}
