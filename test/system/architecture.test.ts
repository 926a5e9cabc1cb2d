import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/setup.js';
import { workspaces } from '../../scripts/workspaces.js';

const PURE = ['contracts', 'sampling', 'scheduling', 'spec-db', 'statistics'].map((name) => `packages/${name}`);
const IMPURE =
  /\bDate\.now\(|\bnew Date\(\)|\bDateTime\.(now|local|utc)\(\)|\bperformance\.now\(|\bMath\.random\(|\bprocess\.\w|\bfetch\(/;

const all = workspaces();
type Workspace = (typeof all)[number];

/** Why `file` may not import `specifier`, or null. */
function objection(owner: Workspace, file: string, specifier: string) {
  if (specifier.startsWith('.'))
    return posix.join(posix.dirname(file), specifier).startsWith(`${owner.folder}/`) ? null : 'leaves its workspace';
  if (specifier.startsWith('@/')) return null;
  if (isBuiltin(specifier)) return PURE.includes(owner.folder) ? 'pure code does no I/O' : null;
  const name = specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');
  const other = all.find((workspace) => workspace.name === name)?.folder;
  if (other?.startsWith('apps/') && owner.folder !== 'apps/cli') return 'only the command line starts apps';
  if (other && PURE.includes(owner.folder) && !PURE.includes(other)) return 'pure code uses only pure code';
  if (owner.folder === 'packages/vision' && other === 'packages/simulator') return 'vision must not know the simulator';
  if (/^@(prisma|nestjs)\//.test(name) && owner.folder !== 'apps/api') return 'only the API has Nest and the records';
  // The dashboard is bundled, so it needs nothing when it runs.
  const declared = owner.folder === 'apps/web' ? owner.devDependencies : owner.dependencies;
  return name in (declared ?? {}) ? null : 'is not among its dependencies';
}

const sources = all.flatMap((owner) =>
  readdirSync(join(ROOT, owner.folder, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(tsx?|js)$/.test(name) && !name.startsWith('generated'))
    .map((name) => `${owner.folder}/src/${name.replaceAll('\\', '/')}`)
    .map((file) => ({ owner, file, code: readFileSync(join(ROOT, file), 'utf8') })),
);

it('keeps every import within the architecture', () => {
  const broken = sources.flatMap(({ owner, file, code }) =>
    ts.preProcessFile(code).importedFiles.flatMap(({ fileName }) => {
      const why = objection(owner, file, fileName);
      return why ? [`${file} imports ${fileName}: ${why}`] : [];
    }),
  );
  expect(broken).toEqual([]);
});

it('keeps the clock, chance and the outside world out of pure code', () => {
  const impure = sources.filter(({ owner, code }) => PURE.includes(owner.folder) && IMPURE.test(code));
  expect(impure.map(({ file }) => file)).toEqual([]);
});

it.each([
  ['packages/rig', '@panelgate/api'],
  ['apps/api', '@panelgate/vision-worker'],
  ['apps/api', '../../cli/src/main.js'],
  ['packages/sampling', 'node:fs'],
  ['packages/spec-db', '@panelgate/tables'],
  ['packages/vision', '@panelgate/simulator'],
  ['apps/vision-worker', '@prisma/client'],
])('would object to %s importing %s', (folder, specifier) => {
  const owner = all.find((workspace) => workspace.folder === folder)!;
  const declaring = { ...owner, dependencies: { [specifier]: '*' } };
  expect(objection(declaring, `${folder}/src/index.ts`, specifier)).not.toBeNull();
});
