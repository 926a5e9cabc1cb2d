import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { panelgate } from './run-cli.js';

const folder = await mkdtemp(join(tmpdir(), 'panelgate-lab-'));
afterAll(() => rm(folder, { recursive: true }));

async function weibull(rows: string[], ...flags: string[]) {
  const file = join(folder, 'life.csv');
  await writeFile(file, ['from,to,count', ...rows].join('\n'));
  return panelgate(['lab', 'weibull', file, ...flags]);
}

it("fits the NIST handbook's example", async () => {
  const failures = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386].map((hours) => `${hours},${hours},1`);
  const { code, stdout } = await weibull([...failures, '500,,10'], '--json');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    shape: expect.closeTo(1.7208, 4),
    scale: expect.closeTo(606.528, 2),
    b10: expect.closeTo(164.022, 2),
    unit: 'hours',
    warnings: [],
    shapeBounds: { lower: expect.closeTo(0.97127, 4), upper: expect.closeTo(3.04875, 4) },
  });
});

it('says what no failures show, in place of a fit', async () => {
  const { code, stdout } = await weibull(['500,,10'], '--confidence', '90');
  expect(code).toBe(1);
  expect(stdout).toMatch(/None of the 10 units failed.*\n.*at least 79.43% survive 500 h.*\n.*at least 2171.5 h/);
});

it('names the row that is wrong', async () => {
  const { code, stderr } = await weibull(['10,10,1', '90,80,1']);
  expect(code).toBe(2);
  expect(stderr).toMatch(/^error: .*row 3: to "80" is before its start\.\n$/);
});

it('warns where a few early failures are stretched into a life', async () => {
  const { stdout } = await weibull(['1,1,2', '3,3,2', '20,20,1', '60,60,1', '800,,900'], '--json');
  expect(JSON.parse(stdout).warnings.map(({ code }) => code)).toEqual([
    'fit-extrapolated',
    'fit-early-failures',
    'fit-too-uncertain',
  ]);
});
