// Compiles the current folder's src/, or the folder named, into dist/. Types are checked apart, by `npm run typecheck`.
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { transformFile } from '@swc/core';
import { ROOT } from './setup.js';
import { workspaces } from './workspaces.js';

const sourceDir = process.argv[2] ?? 'src';

/** @type {import('@swc/core').Options} */
const options = {
  swcrc: false,
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, verbatimModuleSyntax: true },
    experimental: { keepImportAttributes: true },
  },
};

/** The built file behind each name that a workspace exports. */
const EXPORTED = new Map(
  workspaces().flatMap(({ name, folder, exports = {} }) =>
    Object.entries(exports).map(([subpath, target]) => [
      name + subpath.slice(1),
      join(ROOT, folder, typeof target === 'string' ? target : target.default),
    ]),
  ),
);

/**
 * An installed PanelGate has no links to its workspaces in node_modules, so built code reaches them by relative paths.
 * @param {string} code
 * @param {string} target
 */
function linkWorkspaces(code, target) {
  return code.replace(/(\bfrom |\bimport ?\(?)['"](@panelgate\/[^'"]+)['"]/g, (_whole, keyword, name) => {
    const file = EXPORTED.get(name);
    if (!file) throw new Error(`${target} imports ${name}, which no workspace exports.`);
    return `${keyword}'./${relative(dirname(target), file).replaceAll('\\', '/')}'`;
  });
}

/**
 * @param {string} source
 * @returns {Promise<[string, Buffer]>} the built file's path and content
 */
async function compile(source) {
  const target = join('dist', relative(sourceDir, source));
  if (!source.endsWith('.ts')) return [target, await readFile(source)];
  const { code } = await transformFile(source, options);
  return [target.replace(/\.ts$/, '.js'), Buffer.from(linkWorkspaces(code, target))];
}

/** @param {string} folder */
async function filesIn(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

/** @param {[string, Buffer]} built */
async function writeIfChanged([target, content]) {
  if ((await readFile(target).catch(() => null))?.equals(content)) return;
  await mkdir(dirname(target), { recursive: true });
  await writeFile(target, content);
}

// A server under `npm run dev` is reading dist/, so nothing is written until all has compiled.
const sources = (await filesIn(sourceDir)).filter((path) => !path.endsWith('.d.ts') && !path.startsWith(`dist${sep}`));
const built = new Map(await Promise.all(sources.map(compile)));
await mkdir('dist', { recursive: true });
for (const path of await filesIn('dist')) if (!built.has(path)) await rm(path);
await Promise.all([...built].map(writeIfChanged));
