import { cp, mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { applyMigrations, migrationsAfter } from '../../apps/api/src/platform/database/migrate.js';
import { panelgate } from '../../apps/cli/test/run-cli.js';
import { signedIn } from '../support/api-client.js';
import { backupOf } from '../support/formats/recordings.js';
import { inspect, passes, receive } from '../support/lots.js';
import { scratchDir } from '../support/scratch.js';
import { serve } from '../support/server.js';
import { NO_SERVICES } from '../support/tokens.js';

const BACKUP = backupOf('0.1.0');

const scratch = await scratchDir();
afterAll(scratch.remove);
const folder = (name: string) => join(scratch.path, name);
const run = (dataDir: string, ...args: string[]) => panelgate([...args, '--data-dir', dataDir], { env: NO_SERVICES });
const refusal = (cause: string) => ({ code: 2, stderr: expect.stringMatching(`^error: .*${cause}.*\n$`) });

it('backs a plant up while it runs, and notices an altered photo', async () => {
  const dataDir = folder('running');
  expect(await run(dataDir, 'restore', BACKUP)).toMatchObject({ code: 0 });
  const server = await serve(dataDir, ['--no-worker']);
  onTestFinished(async () => {
    await server.stop();
  });
  const admin = await signedIn(server.url, 'admin');
  await inspect(admin, await receive(admin), passes(1));

  expect(await run(dataDir, 'backup', folder('a backup'))).toMatchObject({ code: 0 });
  expect((await admin.get('/system')).lastBackup.folder).toBe(folder('a backup'));
  expect(await run(dataDir, 'restore', folder('a backup'))).toMatchObject(refusal('is not empty'));
  expect(await run(dataDir, 'backup', dataDir)).toMatchObject(refusal('holds other files'));

  const photos = await readdir(join(dataDir, 'photos'), { recursive: true });
  const photo = photos.find((name) => name.length > 64)!;
  await writeFile(join(dataDir, 'photos', photo), 'altered');
  expect(await run(dataDir, 'verify')).toMatchObject({ code: 1, stdout: expect.stringContaining('was altered') });
});

it('names a missing photo in a backup and in its restore, and exits with 1', async () => {
  const [dataDir, backup] = [folder('lacking'), folder('lacking backup')];
  await run(dataDir, 'restore', BACKUP);
  await rm(join(dataDir, 'photos'), { recursive: true });
  const named = { code: 1, stdout: expect.stringMatching(/^Missing: the photo \S+ of unit \S+ in lot [^]+not whole/m) };
  expect(await run(dataDir, 'backup', backup)).toMatchObject(named);
  expect(await run(folder('lacking again'), 'restore', backup)).toMatchObject(named);
  expect((await run(dataDir, 'doctor', '--port', '0')).stdout).toContain('the last backup is not whole');
});

it('refuses a damaged backup, and leaves the folder empty', async () => {
  await cp(BACKUP, folder('damaged'), { recursive: true });
  const files = await readdir(folder('damaged'), { recursive: true });
  await writeFile(
    join(
      folder('damaged'),
      files.find((name) => /[0-9a-f]{64}$/.test(name))!,
    ),
    'cut',
  );
  expect(await run(folder('empty'), 'restore', folder('damaged'))).toMatchObject(refusal('is altered'));
  expect(await readdir(folder('empty'))).toEqual([]);
  expect(await run(folder('empty'), 'restore', scratch.path)).toMatchObject(refusal('not a PanelGate backup'));
  expect(await run(folder('empty'), 'verify')).toMatchObject(refusal('holds no PanelGate data'));
});

it('backs an older database up before it migrates, and refuses a newer one', async () => {
  const dataDir = folder('older');
  await mkdir(dataDir);
  async function directly(work: Parameters<typeof withConnection>[1]) {
    const database = await startEmbeddedDatabase(dataDir);
    await withConnection(database.url, work).finally(() => database.stop());
  }
  const [first, second] = await migrationsAfter([], 'database');
  await directly(async (client) => {
    await applyMigrations(client, [first!]);
    await client.query(`INSERT INTO "Setting" VALUES ('plant', '{"name": "Old plant"}')`);
  });
  expect(await run(dataDir, 'verify')).toMatchObject({ code: 0, stderr: expect.stringContaining('Upgrading') });
  const restored = await run(folder('again'), 'restore', '--json', join(dataDir, 'backups', `before-${second}`));
  expect(JSON.parse(restored.stdout)).toMatchObject({ rows: 1, migrated: expect.arrayContaining([second]) });

  await directly((client) =>
    client.query(`INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '29990101_later')`),
  );
  expect(await run(dataDir, 'serve', '--port', '0')).toMatchObject(refusal('newer PanelGate'));
  const doctor = await run(dataDir, 'doctor', '--port', '0');
  expect(doctor).toMatchObject({ code: 1, stdout: expect.stringMatching(/problem +database +.*Upgrade PanelGate/) });
});
