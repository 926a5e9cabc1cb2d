import { cp, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openPhotoStore } from '@panelgate/backbone';
import { afterAll, afterEach, expect, it } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { tinyPhoto } from '../../../test/support/tiny-photo.js';
import { backUp, readManifest, restore, verifyPlant } from '../src/operations/index.js';
import { analysed } from './support/analysed.js';
import { decide, emptyDatabase, FINDINGS, formOf, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const [engineer, admin] = [await plant.as('quality-engineer'), await plant.as('admin')];
const scratch = await scratchDir();
afterAll(scratch.remove);
const folder = (name: string) => join(scratch.path, name);
const photos = join(plant.services.dataDir, 'photos');
const pathOf = (hash: string, root = photos) => join(root, hash.slice(0, 2), hash);
const stored = async (text: string) => (await openPhotoStore(plant.services).put(Buffer.from(text))).hash;

const lot = await receive(engineer, { lotNumber: 'L-7' });
const unit = await analysed(plant, engineer, { lot, serial: 'S-1', shade: 10, findings: FINDINGS.major });
const photo = unit.analyses[0].photos[0].hash;
const loupe = (await engineer.post('/finding-photos', formOf([await tinyPhoto('loupe.jpg', 90)]))).hash;
await engineer.post(`/lots/${lot.id}/units`, { serial: 'S-2', findings: FINDINGS.major, findingPhotos: [loupe] });
await decide(engineer, lot, 'reject');
const [{ id: nonconformanceId }] = (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;
const request = await engineer.post('/corrective-actions', { nonconformanceId });
await engineer.post(`/corrective-actions/${request.id}/attachments`, formOf([{ name: '8D.txt', bytes: '8D' }]));
const [attachment, preview, report, stray] = [
  await stored('8D'),
  await stored('small'),
  await stored('PDF'),
  await stored('stray'),
];
await plant.database.preview.create({ data: { originalHash: photo, hash: preview } });
const now = new Date();
await plant.database.labRequest.create({
  data: {
    lotId: lot.id,
    purpose: 'qualification',
    priority: 'normal',
    dueAt: now,
    requestedAt: now,
    requestedBy: 'Test',
    assumptions: {},
    reportHash: report,
  },
});

await cp(photos, folder('photos as they were'), { recursive: true });
afterEach(async () => {
  await rm(photos, { recursive: true, force: true });
  await cp(folder('photos as they were'), photos, { recursive: true });
});

async function restored(from: string) {
  const services = { databaseUrl: await emptyDatabase(), dataDir: `${from} restored` };
  return { services, ...(await restore(from, await readManifest(from), services)) };
}
const byHash = (lost: { hash: string }[]) => Object.fromEntries(lost.map(({ hash, ...rest }) => [hash, rest]));
const neededBy = (kind: string, name: string, serial: string | null = null) => [
  { kind, name, serial, lotNumber: 'L-7' },
];

it('names each lost file with its record, keeps the rest, and is not shown as whole', async () => {
  for (const hash of [photo, preview, loupe, report]) await rm(pathOf(hash));
  // A folder in its place cannot be read even by root.
  await mkdir(pathOf(report));
  await writeFile(pathOf(attachment), 'altered');
  const result = await backUp(plant.services, folder('lacking'), false);
  expect(result).toMatchObject({ files: 1, lacking: 5, altered: [attachment] });
  const lost = (problem: string, owners: object[]) => ({ problem, inBackup: false, neededBy: owners });
  expect(byHash(result.lost)).toEqual({
    [photo]: lost('missing', neededBy('photo', 'white.jpg', 'S-1')),
    [preview]: lost('missing', neededBy('preview', 'white.jpg', 'S-1')),
    [loupe]: lost('missing', neededBy('finding-photo', 'line-defect', 'S-2')),
    [attachment]: lost('altered', neededBy('attachment', '8D.txt on SCAR-1')),
    [report]: lost('unreadable', neededBy('lab-report', 'RT-0001')),
  });
  expect((await admin.get('/system')).lastBackup).toMatchObject({ lacking: 5 });

  const back = await restored(folder('lacking'));
  expect(back).toMatchObject({ rows: result.rows, files: 1, lost: { length: 5 } });
  expect(byHash(back.lost)[photo]).toEqual({ problem: 'missing', neededBy: neededBy('photo', 'white.jpg', 'S-1') });
});

it("keeps an earlier backup's copy of a file that the store has lost, if that copy is good", async () => {
  const to = folder('daily');
  expect(await backUp(plant.services, to, false)).toMatchObject({ files: 6, lacking: 0, lost: [] });
  await rm(pathOf(photo));
  expect(await backUp(plant.services, to, false)).toMatchObject({
    files: 6,
    lacking: 0,
    lost: [{ hash: photo, problem: 'missing', inBackup: true }],
  });
  expect((await admin.get('/system')).lastBackup).toMatchObject({ lacking: 0 });
  const back = await restored(to);
  expect(back).toMatchObject({ files: 6, lost: [] });
  expect((await verifyPlant(back.services)).problems).toEqual([]);

  await writeFile(pathOf(photo, join(to, 'photos')), 'rotten');
  expect(await backUp(plant.services, to, false)).toMatchObject({ files: 5, lacking: 1, lost: [{ inBackup: false }] });
});

it('is whole without an altered file that no record needs', async () => {
  await writeFile(pathOf(stray), 'altered');
  const result = await backUp(plant.services, folder('stray'), false);
  expect(result).toMatchObject({ files: 5, lacking: 0, lost: [{ hash: stray, neededBy: [] }] });
});

it('goes on past a folder of the store that cannot be listed', async () => {
  const broken = join(photos, attachment.slice(0, 2));
  await rm(broken, { recursive: true });
  await writeFile(broken, 'not a folder');
  const { lost } = await backUp(plant.services, folder('unlisted'), false);
  expect(lost).toMatchObject([{ hash: attachment, problem: 'unreadable' }]);
  expect((await restored(folder('unlisted'))).lost).toMatchObject([{ hash: attachment }]);
});

it('restores the backup before a migration though a photo beside it is altered, and names it', async () => {
  // Such a backup lists no files, and lies two steps from the plant's own.
  const before = folder('upgraded/backups/before');
  await backUp(plant.services, before, false);
  await writeFile(
    join(before, 'panelgate-backup.json'),
    JSON.stringify({ ...(await readManifest(before)), files: null }),
  );
  await rename(join(before, 'photos'), folder('upgraded/photos'));
  await writeFile(pathOf(photo, folder('upgraded/photos')), 'altered');
  expect(await restored(before)).toMatchObject({ files: 5, lost: [{ hash: photo, problem: 'altered' }] });
});
