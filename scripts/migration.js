// `npm run migration -- NAME` writes the SQL that takes the existing migrations to prisma/schema.
// With `--check` it writes nothing, and fails if the two differ.
import { spawnSync } from 'node:child_process';
import { chmod, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { ROOT } from './setup.js';

const MIGRATIONS = join(ROOT, 'prisma', 'migrations');
const name = process.argv[2] ?? '';
if (name !== '--check' && !/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error('Name the migration in lower case: npm run migration -- add_rigs');
  process.exit(2);
}

/** @param {string} url */
async function missingSql(url) {
  for (const folder of (await readdir(MIGRATIONS)).filter((entry) => /^\d/.test(entry)).sort()) {
    const sql = await readFile(join(MIGRATIONS, folder, 'migration.sql'), 'utf8');
    await withConnection(url, (client) => client.query(sql));
  }
  const prisma = join(ROOT, 'node_modules', 'prisma', 'build', 'index.js');
  const args = [
    prisma,
    'migrate',
    'diff',
    '--from-config-datasource',
    '--to-schema',
    'prisma/schema',
    '--script',
    '--exit-code',
  ];
  const diff = spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, DATABASE_URL: url },
  });
  if (diff.status !== 0 && diff.status !== 2) throw new Error(diff.stderr);
  return diff.status === 2 ? diff.stdout : null;
}

const scratch = await mkdtemp(join(tmpdir(), 'panelgate-migration-'));
await chmod(scratch, 0o755);
const database = await startEmbeddedDatabase(scratch, ['fsync=off']);
const sql = await missingSql(database.url).finally(async () => {
  await database.stop();
  await rm(scratch, { recursive: true });
});

if (sql === null) {
  console.log('The migrations match the schema.');
} else if (name === '--check') {
  console.error(`The schema has changes that no migration makes:\n${sql}`);
  process.exitCode = 1;
} else {
  const folder = join(MIGRATIONS, `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`);
  await mkdir(folder);
  await writeFile(join(folder, 'migration.sql'), sql.replace(/^-- (Create|Add|Alter|Drop)\w+\n/gm, ''));
  console.log(`Wrote ${folder}`);
}
