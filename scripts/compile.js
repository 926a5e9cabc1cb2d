// Compiles the current folder's src/, or the folder named, into dist/. Types are checked apart, by `npm run typecheck`.
import { copyFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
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

/** @param {string} source */
async function compile(source) {
  const target = join('dist', relative(sourceDir, source));
  await mkdir(dirname(target), { recursive: true });
  if (!source.endsWith('.ts')) return copyFile(source, target);
  const { code } = await transformFile(source, options);
  return writeFile(target.replace(/\.ts$/, '.js'), linkWorkspaces(code, target));
}

await rm('dist', { recursive: true, force: true });
const entries = await readdir(sourceDir, { recursive: true, withFileTypes: true });
const sources = entries.filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'));
await Promise.all(sources.map((entry) => compile(join(entry.parentPath, entry.name))));
