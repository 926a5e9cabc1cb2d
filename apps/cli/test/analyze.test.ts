import { cp, mkdir, mkdtemp, readFile, rm, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quickCamera, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { jsonLines, panelgate } from './run-cli.js';

const { id, geometry } = findModule('HDA570C-G');
let root: string;
const at = (...parts: string[]) => join(root, ...parts);

beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), 'panelgate-analyze-'));
  const defects = [{ kind: 'line-defect', orientation: 'vertical', index: 77, polarity: 'dark' } as const];
  await mkdir(at('faulty', 'old photos'), { recursive: true });
  for (const { name, bytes } of await renderUnit({ geometry, camera: quickCamera(geometry, 3.6), defects, seed: 4 })) {
    await writeFile(at('faulty', name), bytes);
  }
  await writeFile(at('faulty', 'Thumbs.db'), 'stray');
  for (const copy of ['damaged', 'incomplete']) await cp(at('faulty'), at(copy), { recursive: true });
  await truncate(at('damaged', 'green.jpg'), 30_000);
  await rm(at('incomplete', 'black.jpg'));
});

afterAll(() => rm(root, { recursive: true }));

it('answers a line for each folder, in order, and goes on past a damaged file', async () => {
  const folders = ['faulty', 'damaged', 'incomplete'].map((name) => at(name));
  const { code, stdout, stderr } = await panelgate([
    'analyze',
    '--module',
    id,
    ...folders,
    '--json',
    '--overlay',
    at('drawn'),
  ]);
  expect(jsonLines(stdout)).toMatchObject([
    { verdict: 'major', findings: [{ kind: 'line-defect', index: 77 }], violations: [{ class: 'major' }], retake: [] },
    { folder: at('damaged'), error: expect.stringContaining('green.jpg is damaged or cut short') },
    {
      verdict: 'retake',
      findings: [],
      retake: [{ pattern: 'black', reason: expect.stringContaining('There is no black photo') }],
    },
  ]);
  expect([code, stderr.trim().split('\n').length]).toEqual([2, 1]);
  expect((await readFile(at('drawn', 'faulty.jpg'))).subarray(0, 2)).toEqual(Buffer.from([0xff, 0xd8]));
});

it('speaks to a person without --json', async () => {
  const { code, stdout } = await panelgate(['analyze', '--module', id, at('faulty')]);
  expect(code).toBe(1);
  expect(stdout).toContain('faulty: major\n  1. line-defect: column 77, rows 0 to 239, dark');
});

it('refuses a folder that is not there, and a dark frame that is not dark', async () => {
  expect(await panelgate(['analyze', '--module', id, at('nowhere')])).toEqual({
    code: 2,
    stdout: '',
    stderr: `error: Cannot read ${at('nowhere')}: no such folder.\n`,
  });
  const { code, stderr } = await panelgate(['calibrate', at('station.json'), '--dark', at('faulty', 'white.jpg')]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('white.jpg is not dark')]);
});
