// Compiles the current folder's src/, or the folder named, into dist/. Types are checked apart, by `npm run typecheck`.
import { copyFile, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { transformFile } from '@swc/core';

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

/** @param {string} source */
async function compile(source) {
  const target = join('dist', relative(sourceDir, source));
  await mkdir(dirname(target), { recursive: true });
  if (!source.endsWith('.ts')) return copyFile(source, target);
  const { code } = await transformFile(source, options);
  return writeFile(target.replace(/\.ts$/, '.js'), code);
}

await rm('dist', { recursive: true, force: true });
const entries = await readdir(sourceDir, { recursive: true, withFileTypes: true });
const sources = entries.filter((entry) => entry.isFile() && !entry.name.endsWith('.d.ts'));
await Promise.all(sources.map((entry) => compile(join(entry.parentPath, entry.name))));
