import { join } from 'node:path';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { killServeWhen } from '../../bench/plant/processes.js';
import { comparison } from '../support/formats/compare.js';
import { CORRECTIONS } from '../support/formats/corrections.js';
import { makeOldDataFolder } from '../support/formats/old-data-folder.js';
import { expectIntact, restore, serveRecording } from '../support/formats/open-plant.js';
import { backupOf, readRecording, RECORDINGS } from '../support/formats/recordings.js';
import { expectUpgradedLotsToWork, expectUpgradeToSay, recordsOf } from '../support/formats/upgrade-from-0.1.0.js';
import { decide, inspect, passes, receive } from '../support/lots.js';
import { doMainJob } from '../support/main-job.js';
import { scratchDir } from '../support/scratch.js';

const scratch = await scratchDir();
afterAll(scratch.remove);

async function served(dataDir: string, recording: string, args: string[] = []) {
  const plant = await serveRecording(dataDir, recording, args);
  onTestFinished(async () => {
    await plant.server.stop();
  });
  return plant.admin;
}

describe.each(RECORDINGS)('the plant recorded as %s', (recording) => {
  it.each([
    ['its backup', restore],
    ['its data folder', makeOldDataFolder],
  ])('opens from %s, answers as it did, works on, and verifies', async (way, open) => {
    const dataDir = join(scratch.path, `${recording} from ${way}`);
    await open(dataDir, backupOf(recording));
    const admin = await served(dataDir, recording, ['--no-worker']);

    const { compare, problems } = comparison(CORRECTIONS.filter((it) => it.recording === recording));
    for (const { path, name, body } of readRecording(recording).answers) compare(name, body, await admin.get(path));
    expect(problems()).toEqual([]);
    if (recording === '0.1.0-rich') await expectUpgradeToSay(await recordsOf(admin));

    const lot = await inspect(admin, await receive(admin, { quantity: 2 }), passes(2));
    expect((await decide(admin, lot, 'accept')).stock).toMatchObject({ released: 2 });
    await expectIntact(dataDir);
  });
});

it(
  'does the main job in an upgraded folder of 0.1.0, and holds its old lots to today’s rules',
  { timeout: 400_000 },
  async () => {
    const dataDir = join(scratch.path, 'at work');
    await makeOldDataFolder(dataDir, backupOf('0.1.0-rich'));
    const admin = await served(dataDir, '0.1.0-rich');
    const records = await recordsOf(admin);
    await expectUpgradedLotsToWork(records);
    await doMainJob(admin);
    await expect.poll(async () => (await records.unit('ANALYSIS-QUEUED', 'QUEUED')).verdict).toBe('retake');
    await expectIntact(dataDir);
  },
);

it('upgrades in full after an upgrade that was killed half-way', async () => {
  const dataDir = join(scratch.path, 'killed');
  await makeOldDataFolder(dataDir, backupOf('0.1.0-rich'));
  const database = await startEmbeddedDatabase(dataDir, ['fsync=off']);
  await withConnection(database.url, async (client) => {
    const isStuck = async () => (await client.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount! > 0;
    // The upgrade writes to the outbox when its tables are filled.
    await client.query('BEGIN; LOCK "OutboxMessage" IN SHARE MODE');
    await killServeWhen(join(scratch.path, 'killed server'), database.url, isStuck);
    await expect.poll(isStuck).toBe(false);
    expect((await client.query(`SELECT to_regclass('"StockMovement"') AS ledger`)).rows).toEqual([{ ledger: null }]);
  }).finally(() => database.stop());

  await expectUpgradeToSay(await recordsOf(await served(dataDir, '0.1.0-rich', ['--no-worker'])));
  await expectIntact(dataDir);
});

describe('the comparison', () => {
  const was = { stock: { released: 200 }, decision: { inspected: 32 }, units: [{ verdict: 'pass', message: 'Old' }] };
  function problemsOf(changes: object, ...corrections: [string, unknown][]) {
    const { compare, problems } = comparison(corrections.map(([at, now]) => ({ recording: '', at, now, why: '' })));
    compare('/lots/A', was, { ...was, ...changes });
    return problems();
  }

  it('allows added fields and new wording', () => {
    expect(problemsOf({ acts: [], units: [{ verdict: 'pass', message: 'New', attempts: 1 }] })).toEqual([]);
  });

  it('names a changed value, a lost field and a longer list', () => {
    expect(problemsOf({ stock: { released: 140 }, units: [{ verdict: 'pass' }, {}] })).toEqual([
      '/lots/A stock.released: was 200, is 140',
      '/lots/A units.length: was 1, is 2',
      '/lots/A units.0.message: was "Old", is undefined',
    ]);
  });

  it('matches the rows of a ranked list by name', () => {
    const { compare, problems } = comparison([]);
    const rows = (...states: string[]) => states.map((state, place) => ({ supplier: `S${place}`, state }));
    compare('/sampling-schemes', { items: rows('normal', 'normal') }, { items: rows('normal', 'reduced').reverse() });
    expect(problems()).toEqual(['/sampling-schemes items.S1.state: was "normal", is "reduced"']);
  });

  it('takes a correction only while it is needed and right', () => {
    const correction: [string, unknown] = ['/lots/A stock.released', 140];
    expect(problemsOf({ stock: { released: 140 } }, correction)).toEqual([]);
    expect(problemsOf({ stock: { released: 139 } }, correction)).toEqual([expect.stringContaining('but 139')]);
    expect(problemsOf({}, ['/lots/A stock.released', 200])).toEqual([expect.stringContaining('not needed')]);
  });

  it.each([
    ['/lots/A decision.inspected', 31, { decision: { inspected: 31 } }],
    ['/lots/A units.0.verdict', 'major', { units: [{ verdict: 'major', message: '' }] }],
    ['/lots/A units', expect.anything(), { units: [{ verdict: 'major', message: '' }] }],
  ])('lets no correction of %s change what was signed', (at, now, changes) => {
    expect(problemsOf(changes, [at, now])[0]).toContain(': was ');
  });
});
