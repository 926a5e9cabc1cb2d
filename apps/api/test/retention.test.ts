import sharp from 'sharp';
import { expect, it } from 'vitest';
import { Files } from '../src/platform/files.js';
import { applyRetention } from '../src/operations/retention.js';
import { verifyPlant } from '../src/operations/index.js';
import { analysed } from './support/analysed.js';
import { decide, FINDINGS, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const admin = await plant.as('admin');
const files = plant.app.get(Files);

async function retentionAfter(days: number) {
  await applyRetention({ ...plant, files }, new Date(Date.now() + days * 86_400_000));
  await expect.poll(() => plant.database.outboxMessage.count({ where: { topic: 'originals.dropped' } })).toBe(0);
}

it('drops the originals of passed units alone, and keeps their previews and hashes', async () => {
  const [accepted, rejected, open] = [await receive(admin), await receive(admin), await receive(admin)];
  const shoot = (lot: { id: string }, serial: string, shade: number, findings: object[] = []) =>
    analysed(plant, admin, { lot, serial, shade, findings });
  const units = {
    passed: await shoot(accepted, 'passed', 10),
    sameFileAsDefective: await shoot(accepted, 'twin', 40),
    passedOnRetake: (await shoot(accepted, 'retaken', 70, FINDINGS.minor)) && (await shoot(accepted, 'retaken', 100)),
    defective: await shoot(rejected, 'defective', 40, FINDINGS.major),
    passedInRejectedLot: await shoot(rejected, 'disputed', 130),
    passedInOpenLot: await shoot(open, 'waiting', 160),
  };
  await admin.post(`/units/${units.passedOnRetake.id}/clearance`, { reason: 'The dots were on the fixture’s glass' });
  await decide(admin, await inspect(admin, accepted, passes(10)), 'accept');
  await decide(admin, rejected, 'reject');
  const photos = Object.entries(units).map(([name, unit]) => ({ ...unit.analyses[0].photos[0], name }));
  async function withoutFile() {
    const gone = [];
    for (const { name, hash } of photos) if (!(await files.storedAt(hash))) gone.push(name);
    return gone;
  }

  await retentionAfter(9000);
  expect(await withoutFile()).toEqual([]);
  await admin.put('/settings/retention', { originalsDays: 400 });
  await retentionAfter(399);
  expect(await withoutFile()).toEqual([]);
  await retentionAfter(401);
  expect(await withoutFile()).toEqual(['passed']);

  const { id, hash } = photos[0];
  expect((await admin.get(`/units/${units.passed.id}`)).analyses[0].photos).toMatchObject([{ hash, dropped: true }]);
  expect((await admin.send('GET', `/photos/${id}`)).body.code).toBe('original-dropped');
  for (const size of ['preview', 'full'])
    expect((await sharp(await admin.get(`/photos/${id}?size=${size}`)).metadata()).width).toBe(64);
  expect((await verifyPlant(plant.services)).problems).toEqual([]);

  await admin.post(`/lots/${accepted.id}/reopening`, { password: PASSWORD, reason: 'A second look' });
  expect((await admin.send('POST', `/units/${units.passed.id}/analyses`)).body.code).toBe('original-dropped');
});
