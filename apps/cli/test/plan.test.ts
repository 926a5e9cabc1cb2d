import { expect, test } from 'vitest';
import { jsonLines, panelgate } from './run-cli.js';

test('says a plan and its risks in words', async () => {
  const { code, stdout } = await panelgate(['plan', '--lot-size', '200', '--aql', '0.65']);
  expect(code).toBe(0);
  expect(stdout).toContain("Code letter G; the table's arrow leads to F");
  expect(stdout).toContain('This plan accepts a lot that is 5% defective 36% of the time.');
});

test('prints only JSON when asked', async () => {
  const { stdout } = await panelgate('plan --lot-size 1000 --aql 2.5 --type double --at 1 10% --json'.split(' '));
  expect(JSON.parse(stdout)).toMatchObject({
    codeLetter: 'J',
    type: 'double',
    stages: [
      { sampleSize: 50, accept: 2, reject: 5 },
      { sampleSize: 50, accept: 6, reject: 7 },
    ],
    oc: { points: [{ quality: 0.01 }, { quality: 0.1 }] },
  });
});

test('refuses a combination with no table in one line that names it', async () => {
  const result = await panelgate('plan --lot-size 200 --aql 1 --standard ISO-2859-1 --type double'.split(' '));
  expect(result).toMatchObject({ code: 2, stdout: '' });
  expect(result.stderr).toMatch(/^error: There is no table for ISO-2859-1 normal double plans.*\n$/);
});

test('answers a batch line for line, past bad lines and unknown keys', async () => {
  const lines = ['{"codeLetter":"K","aql":"1.0","note":"x"}', '{"lotSize":200,"aql":0.7}', '{', 'null', '{"aql":1}'];
  const { code, stdout } = await panelgate(['plan', '--batch'], { input: lines.join('\r\n') });
  expect(code).toBe(1);
  expect(jsonLines(stdout)).toMatchObject([
    { stages: [{ sampleSize: 125, accept: 3, reject: 4 }] },
    { error: expect.stringContaining('aql: must be one of') },
    { error: expect.stringContaining('not valid JSON') },
    { error: expect.stringContaining('expected object') },
    { error: expect.stringContaining('lotSize is missing') },
  ]);
});
