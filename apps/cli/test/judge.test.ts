import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { jsonLines, panelgate } from './run-cli.js';

const folder = await mkdtemp(join(tmpdir(), 'panelgate-judge-'));
afterAll(() => rm(folder, { recursive: true }));

const dots = [10, 110, 210].map((col) => ({ kind: 'bright-dot', col, row: 5, channel: 'R' }));
const file = join(folder, 'findings.json');
await writeFile(file, JSON.stringify(dots));

test('says why a unit fails, and exits 1', async () => {
  const { code, stdout } = await panelgate(['judge', '--module', 'asi-t-500ma8f6/w', file]);
  expect(stdout).toContain('minor: Bright dots (16.5): 3 bright dots; the limit is 2');
  expect(code).toBe(1);
});

test('judges by a module from a file', async () => {
  const spec = fileURLToPath(new URL('../../../docs/examples/module.yaml', import.meta.url));
  const { code, stdout } = await panelgate(['judge', '--spec', spec, '--json', file]);
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'pass', violations: [] });
  expect(code).toBe(0);
});

test('refuses an unknown module in one line', async () => {
  const { code, stderr } = await panelgate(['judge', '--module', 'nope', file]);
  expect(stderr).toMatch(/^error: There is no module "nope".*\n$/);
  expect(code).toBe(2);
});

test('answers a batch line for line', async () => {
  const module = 'HDA570C-G';
  const lines = [
    { module, findings: dots, why: 'ignored' },
    { module, findings: [{ kind: 'smudge' }] },
    { findings: [] },
    { module, findings: [] },
  ];
  const { stdout } = await panelgate(['judge', '--batch'], {
    input: lines.map((line) => JSON.stringify(line)).join('\n'),
  });
  expect(jsonLines(stdout)).toMatchObject([
    { verdict: 'minor' },
    { error: expect.stringContaining('findings.0.kind') },
    { error: expect.stringContaining('Name the module') },
    { verdict: 'pass' },
  ]);
});
