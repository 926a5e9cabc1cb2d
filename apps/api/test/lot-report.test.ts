import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { expect, it, vi } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { photosOf } from '../../../test/support/photos.js';
import { zipWithHashes } from '../src/overview/reports/lot/zip-stream.js';
import { decide, FINDINGS, formOf, inspect, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant({ worker: true });
const engineer = await plant.as('quality-engineer');
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const photos = await photosOf(FINDINGS.minor);
const lot = await receive(engineer, { supplier: '示例 Écran', lotNumber: '=1+1/批' });
await engineer.put(`/lots/${lot.id}/room`, { temperatureC: 41 });
const unit = await engineer.post(`/lots/${lot.id}/units/${encodeURIComponent('../面板 1')}/photos`, formOf(photos));
await vi.waitUntil(async () => (await engineer.get(`/units/${unit.id}`)).verdict, { timeout: 120_000, interval: 200 });
// Good photos afterwards must not stand in for those that show the defect.
await engineer.post(`/lots/${lot.id}/units/${encodeURIComponent('../面板 1')}/photos`, formOf(await photosOf([])));
await vi.waitUntil(async () => (await engineer.get(`/units/${unit.id}`)).verdict, { timeout: 120_000, interval: 200 });
const cleared = await engineer.post(`/lots/${lot.id}/units`, { serial: 'CLEARED', findings: FINDINGS.major });
await engineer.post(`/findings/${cleared.findings[0].id}/reviews`, { action: 'dismiss', reason: 'A loose cable' });
await inspect(engineer, lot, ['major']);
const draft = await engineer.get(`/reports/lots/${lot.id}`);
const early = await engineer.send('GET', `/reports/lots/${lot.id}/claim`);
await decide(engineer, lot, 'reject', { reason: '亮点超标' });
const [report] = (await engineer.get('/nonconformances')).items;
await engineer.post(`/nonconformances/${report.id}/disposition`, {
  disposition: 'use-as-is',
  reason: 'The line waits',
  password: PASSWORD,
});
const claim = unzipSync(await engineer.get(`/reports/lots/${lot.id}/claim`));

it.skipIf(!canReadPdfs)('reports the plan, conditions, units, pictures, criteria and signatures', () => {
  const text = pdfPages(claim['inspection-report.pdf']).join();
  for (const expected of [
    'Lot =1+1/批 · 示例 Écran',
    'SIMULATED DATA',
    'Major 1 Normal, single D 13 0 1 3 1 Re reached',
    '41 °C, outside',
    '3 bright dots; the limit is 2',
    'The panel, with its findings ringed',
    'black pattern',
    'Vertical line at column 100',
    'Criteria: HDA570C-G, revision 1',
    'Test quality-engineer',
    '亮点超标',
    'Rejected, used as is',
    '48 Rejected Released Used as is: The line waits',
    'Defects that people cleared: 1 unit',
    'CLEARED Major No defect A loose cable',
  ]) {
    expect(text).toContain(expected);
  }
  expect(text).not.toContain('draft');
  expect(pdfPages(draft)[0]).toContain('This report is a draft');
});

it('packs the originals unchanged, an overlay, the findings and a hash of every file', async () => {
  const { SHA256SUMS, ...files } = claim;
  expect(Buffer.from(SHA256SUMS).toString()).toBe(
    Object.entries(files)
      .map(([path, bytes]) => `${sha256(bytes)}  ${path}\n`)
      .join(''),
  );
  const originals = Object.entries(files).filter(([path]) => path.startsWith('units/001-.._面板_1/originals/'));
  const sent = photos.filter(({ name }) => name !== 'capture.json');
  expect(originals.map(([, bytes]) => sha256(bytes)).sort()).toEqual(sent.map(({ bytes }) => sha256(bytes)).sort());
  expect((await sharp(files['units/001-.._面板_1/overlay.jpg']).metadata()).width).toBe(
    (await sharp(sent[0].bytes).metadata()).width,
  );
  expect(Buffer.from(files['findings.csv']).toString().trim().split('\r\n')).toHaveLength(5);
  expect(JSON.parse(Buffer.from(files['record.json']).toString()).defectives).toHaveLength(2);
});

it('makes no claim before a signature', () => {
  expect([early.status, early.body.code]).toEqual([409, 'nothing-to-claim']);
});

it('breaks a package off where a photo no longer has its hash', async () => {
  async function* entries() {
    yield { path: 'black.jpg', content: [Buffer.from('altered')], hash: sha256('original') };
  }
  await expect(buffer(zipWithHashes(entries()))).rejects.toThrow('black.jpg does not have the hash on record');
});
