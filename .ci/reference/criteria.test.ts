import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, panelgate } from '../../apps/cli/test/run-cli.js';

test('every reference case gets its verdict through judge --batch', async () => {
  const input = readFileSync(join(process.env.REFERENCE_DIR ?? '', 'criteria-cases.jsonl'), 'utf8');
  const cases = jsonLines(input);
  const answers = jsonLines((await panelgate(['judge', '--batch'], { input })).stdout);

  expect(cases.length).toBeGreaterThan(0);
  expect(answers.map(({ verdict }, line) => `${cases[line].why}: ${verdict}`)).toEqual(
    cases.map(({ why, expected }) => `${why}: ${expected}`),
  );
});
