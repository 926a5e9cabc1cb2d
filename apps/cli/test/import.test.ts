import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { panelgate } from './run-cli.js';

const folder = await mkdtemp(join(tmpdir(), 'panelgate-import-'));
afterAll(() => rm(folder, { recursive: true }));

async function importLots(text, ...flags) {
  const path = join(folder, 'goods in.csv');
  await writeFile(path, text);
  return panelgate(['import', 'lots', path, '--json', ...flags], { env: { PANELGATE_TOKEN: '' } });
}

const FILE = 'Goods in\n\nVendor;P/N;Ref;Qty;Received\nAcme;asi-t-500ma8f6/w;00731;1.200;03/04/2026\n';

it('says which flag answers what the file leaves open', async () => {
  const unmapped = await importLots(FILE, '--dry-run');
  expect([unmapped.code, unmapped.stdout]).toEqual([2, '']);
  expect(unmapped.stderr).toMatch(/^error: .*no column for "Lot number".*--column.*\n$/);

  const ambiguous = await importLots(FILE, '--dry-run', '--column', 'lotNumber=C');
  expect(ambiguous.code).toBe(1);
  expect(JSON.parse(ambiguous.stdout)).toMatchObject({
    lots: [],
    problems: [{ row: 4, code: 'ambiguous-date', message: expect.stringContaining('--date-order') }],
  });
});

it('prints the lots without a server', async () => {
  const { code, stdout } = await importLots(
    FILE,
    '--dry-run',
    '--column',
    'lotNumber=ref',
    '--date-order',
    'day-first',
  );
  const lot = {
    supplier: 'Acme',
    module: 'ASI-T-500MA8F6-W',
    lotNumber: '00731',
    quantity: 1200,
    receivedOn: '2026-04-03',
  };
  expect([code, JSON.parse(stdout)]).toEqual([0, { lots: [lot], problems: [] }]);
});

it('asks for a token before it sends anything', async () => {
  expect(await importLots(FILE)).toMatchObject({ code: 2, stderr: expect.stringContaining('--token') });
});
