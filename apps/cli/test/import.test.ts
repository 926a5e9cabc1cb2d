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

it('says which rows it skipped, and why', async () => {
  const { code, stdout, stderr } = await importLots(
    'Vendor,P/N,Lot,Qty\nAcme,HDA570C-G,A,5\nBolt Co,NUT-M4,,9',
    '--dry-run',
  );
  expect([code, stderr]).toEqual([0, expect.stringContaining('Row 3 was skipped. It is other goods')]);
  expect(JSON.parse(stdout)).toMatchObject({
    lots: [{ quantity: 5 }],
    skipped: [{ number: 3, reason: { code: 'row-other-goods' } }],
  });
});

it("prints a logger's readings, and a label's fields", async () => {
  const [log, scan] = [join(folder, 'log.csv'), join(folder, 'scan.txt')];
  await writeFile(log, 'Time,Temp\n2027-03-15 14:30,60\n2027-03-15 14:30,95');
  await writeFile(scan, '[)>\x1e06\x1d1PHDA570C-G\x1dQ040\x1d16D20270131\x1e\x04\n');
  const readings = [60, 95].map((temperatureC) => ({ at: '2027-03-15T14:30:00', temperatureC, humidityPercent: null }));
  expect(JSON.parse((await panelgate(['import', 'log', log, '--dry-run', '--json'])).stdout)).toEqual({
    readings,
    problems: [],
  });
  expect(JSON.parse((await panelgate(['label', scan, '--json'])).stdout)).toMatchObject({
    fields: { partNumber: 'HDA570C-G', quantity: 40, lotNumber: null, dateCode: '2027-01-31' },
    problems: [],
  });
  expect((await panelgate(['label', log])).code).toBe(1);
});
