import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN } from '../../apps/cli/test/run-cli.js';

test('every ordinary receipt list, logger file, life table and label is read right', { timeout: 300_000 }, () => {
  const folder = join(process.env.REFERENCE_DIR ?? '', 'ordinary-files');
  const command = [process.execPath, BIN].map((word) => JSON.stringify(word)).join(' ');
  const { stdout, stderr } = spawnSync('python3', [join(folder, 'check.py'), folder, command], { encoding: 'utf8' });
  const lines = stdout.trim().split('\n');

  expect([stderr, lines.slice(0, -1)]).toEqual(['', []]);
  const { held, of } = JSON.parse(lines.at(-1)!);
  expect(held).toBeGreaterThan(0);
  expect(held).toBe(of);
});
