import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { receiveLot } from '../src/inspection/index.js';
import { systemActor } from '../src/platform/index.js';
import { decide, HDA, inspect, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const admin = await plant.as('admin');
const csvOf = async (path: string) =>
  parse(Buffer.from(await admin.get(`${path}format=csv`)), { bom: true, columns: true });

const lot = await receive(admin, { supplier: '=HYPERLINK("x") 显示', lotNumber: '00731\uFFFF' });
await decide(admin, await inspect(admin, lot, ['major']), 'reject', { reason: '+1' });
// One change, so that they share a moment, and more than a batch of them.
await plant.changes.run(systemActor('Test'), async (change) => {
  for (let number = 0; number < 501; number++)
    await receiveLot(change, { supplier: 'Many', module: HDA, lotNumber: `M${number}`, quantity: 2 });
});

it('exports every lot that the filters match, once, whatever the page', async () => {
  const all = await csvOf('/lots?pageSize=1&page=2&');
  expect([all.length, new Set(all.map((row) => row.Id)).size]).toEqual([502, 502]);
  expect(await csvOf('/lots?outcome=reject&')).toMatchObject([
    { Lot: '00731', Supplier: `'=HYPERLINK("x") 显示`, Rejected: '50', 'Signed by': 'Test admin' },
  ]);
});

it("writes a workbook in which users' text is text", async () => {
  const parts = unzipSync(await admin.get('/lots?outcome=reject&format=xlsx'));
  const xml = Object.values(parts)
    .map((bytes) => strFromU8(bytes))
    .join();
  expect(xml).toMatch(/<t[^>]*>00731<\/t>/);
  expect(xml).toMatch(/<t[^>]*>=HYPERLINK/);
  expect(xml).not.toMatch(/<f>|\uFFFF/);
});

it('exports the trail beyond one batch', async () => {
  expect(await csvOf('/audit?')).toHaveLength(await plant.database.auditEntry.count());
});

it.each([
  'nonconformances',
  'sampling-schemes',
  'units',
  'lab/requests',
  'corrective-actions',
  'supplier-warnings',
  'rig-runs',
  'webhook-deliveries',
])('exports %s with a row for each item', async (list) => {
  expect(await csvOf(`/${list}?`)).toHaveLength((await admin.get(`/${list}`)).items.length);
  expect(Object.keys(unzipSync(await admin.get(`/${list}?format=xlsx`)))).toContain('xl/workbook.xml');
});
