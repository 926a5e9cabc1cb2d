import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Manifest, readManifest, restore, type RestoreResult } from '@panelgate/api/operations';
import { assertDatabaseReachable, startEmbeddedDatabase, syncFolder } from '@panelgate/backbone';
import { isStrayFile, Refusal } from '@panelgate/contracts';
import type { Command } from 'commander';
import { lostFileInWords } from '../io/lost-files.js';
import { EXIT, printResult, raiseExitCode } from '../io/output.js';
import { dataDirOption, folderOf, makeFolder } from '../serve/plant.js';
import { readSettings } from '../serve/settings.js';

const STAGING = 'restoring';
const HARMLESS = [STAGING, 'demo', 'lost+found'];

async function assertEmpty(dataDir: string): Promise<void> {
  if ((await readdir(dataDir)).every((name) => HARMLESS.includes(name) || isStrayFile(name))) return;
  throw new Refusal('conflict', 'folder-not-empty', `${dataDir} is not empty. Restore into an empty or a new folder.`);
}

async function restoreInto(dataDir: string, from: string, manifest: Manifest): Promise<RestoreResult> {
  const { databaseUrl, ...settings } = readSettings(manifest.demo);
  if (databaseUrl) {
    await assertDatabaseReachable(databaseUrl);
    return restore(from, manifest, { ...settings, databaseUrl, dataDir });
  }
  await assertEmpty(dataDir);
  // Built aside and moved in, so that a restore that breaks off leaves no half plant to serve.
  const staging = join(dataDir, STAGING);
  await rm(staging, { recursive: true, force: true });
  try {
    const database = await startEmbeddedDatabase(await makeFolder(staging));
    const services = { ...settings, databaseUrl: database.url, dataDir: staging };
    const result = await restore(from, manifest, services).finally(() => database.stop());
    for (const name of await readdir(staging)) await rename(join(staging, name), join(dataDir, name));
    await syncFolder(dataDir);
    return result;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

async function run(from: string, { dataDir, json }: { dataDir: string; json?: boolean }): Promise<void> {
  const manifest = await readManifest(from);
  const { demo } = manifest;
  const result = await restoreInto(await makeFolder(folderOf({ dataDir, demo })), from, manifest);
  const next = demo ? ' It is a demo plant: serve it with --demo.' : '';
  printResult({ ...result, demo }, json, ({ rows, files, createdAt, lost }) =>
    [
      `Restored ${rows} rows and ${files} files, as they were at ${createdAt}.${next}`,
      ...lost.map(lostFileInWords),
      ...(lost.length > 0 ? [`The backup was not whole. Files that it lacks: ${lost.length}.`] : []),
    ].join('\n'),
  );
  if (result.lost.length > 0) raiseExitCode(EXIT.needsAttention);
}

export function register(program: Command): void {
  program
    .command('restore')
    .description('bring a backup into an empty data folder, or the empty database at DATABASE_URL')
    .argument('<in>', 'the folder of a backup')
    .addOption(dataDirOption())
    .option('--json', 'print JSON')
    .action(run);
}
