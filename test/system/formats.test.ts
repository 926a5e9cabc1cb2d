import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { panelgate } from '../../apps/cli/test/run-cli.js';
import { signedIn } from '../support/api-client.js';
import { comparison } from '../support/formats/compare.js';
import { CORRECTIONS } from '../support/formats/corrections.js';
import { makeOldDataFolder } from '../support/formats/old-data-folder.js';
import { backupOf, readRecording, RECORDINGS } from '../support/formats/recordings.js';
import { decide, inspect, passes, receive } from '../support/lots.js';
import { scratchDir } from '../support/scratch.js';
import { serve } from '../support/server.js';
import { NO_SERVICES } from '../support/tokens.js';

const scratch = await scratchDir();
afterAll(scratch.remove);
const run = (dataDir: string, ...args: string[]) => panelgate([...args, '--data-dir', dataDir], { env: NO_SERVICES });

async function restore(dataDir: string, backup: string) {
  expect(await run(dataDir, 'restore', backup)).toMatchObject({ code: 0 });
}

describe.each(RECORDINGS)('the plant recorded as %s', (recording) => {
  it.each([
    ['its backup', restore],
    ['its data folder', makeOldDataFolder],
  ])('opens from %s, answers as it did, works on, and verifies', async (way, open) => {
    const dataDir = join(scratch.path, `${recording} from ${way}`);
    await open(dataDir, backupOf(recording));
    const server = await serve(dataDir, ['--no-worker']);
    onTestFinished(async () => {
      await server.stop();
    });
    const { username, password, answers } = readRecording(recording);
    const admin = await signedIn(server.url, username, password);

    const { compare, problems } = comparison(CORRECTIONS.filter((it) => it.recording === recording));
    for (const { path, name, body } of answers) compare(name, body, await admin.get(path));
    expect(problems()).toEqual([]);

    const lot = await inspect(admin, await receive(admin, { quantity: 2 }), passes(2));
    expect((await decide(admin, lot, 'accept')).stock).toMatchObject({ released: 2 });
    expect(await run(dataDir, 'verify')).toMatchObject({ code: 0, stdout: expect.stringContaining('All is intact') });
  });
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
