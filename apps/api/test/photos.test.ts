import { createHash } from 'node:crypto';
import { createLogger } from '@panelgate/backbone';
import { startWorker } from '@panelgate/vision-worker';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { ownPhotos, photosOf } from '../../../test/support/photos.js';
import { recordAnalysis } from '../src/inspection/units/photos/record-analysis.js';
import { systemActor } from '../src/platform/actor.js';
import {
  decide,
  FINDINGS,
  formOf,
  inspect,
  type NamedBytes,
  passes,
  PASSWORD,
  receive,
  startPlant,
} from './support/plant.js';
import { wipeQueue } from './support/queue.js';

const plant = await startPlant({ worker: true });
const engineer = await plant.as('quality-engineer');
const [good, threeDots] = [await photosOf([]), await photosOf(FINDINGS.minor)];

const post = (lot: { id: string }, serial: string, files: NamedBytes[], client = engineer) =>
  client.send(
    'POST',
    `/lots/${lot.id}/units/${encodeURIComponent(serial)}/photos`,
    formOf(ownPhotos(files, lot.id + serial.toUpperCase())),
  );
const without = (files: NamedBytes[], pattern: string) => files.filter(({ name }) => !name.startsWith(pattern));
const only = (files: NamedBytes[], pattern: string) => files.filter(({ name }) => name.startsWith(pattern));

async function judged(unit: { id: string }, client = engineer) {
  await expect.poll(async () => (await client.get(`/units/${unit.id}`)).verdict).not.toBeNull();
  return client.get(`/units/${unit.id}`);
}

describe('photos', () => {
  it('go through the queue to findings, a verdict in plain words and the tally', async () => {
    const lot = await receive(engineer);
    const answer = await post(lot, 'SN 1/a', [...threeDots, { name: 'Thumbs.db', bytes: 'stray' }]);
    expect(answer.status).toBe(202);
    const unit = await judged(answer.body);
    expect(unit).toMatchObject({ serial: 'SN 1/a', verdict: 'minor', simulated: true });
    expect(unit.findings.map(({ finding }: { finding: object }) => finding)).toMatchObject(FINDINGS.minor);
    expect(unit.violations[0].message).toContain('3 bright dots; the limit is 2');
    expect(await engineer.get(`/lots/${lot.id}`)).toMatchObject({ recommendation: 'reject', simulated: true });

    const photo = unit.analyses[0].photos[0];
    const original = await engineer.get(`/photos/${photo.id}`);
    expect(createHash('sha256').update(original).digest('hex')).toBe(photo.hash);
    expect((await sharp(await engineer.get(`/photos/${photo.id}?size=preview`)).metadata()).width).toBeLessThanOrEqual(
      1600,
    );
  });

  it("use the station's calibration.json, and keep it for a retake", async () => {
    const lot = await receive(engineer);
    const { width, height } = await sharp(only(good, 'white')[0]!.bytes).metadata();
    const flatField = { columns: 2, rows: 2, gains: [1, 1, 1, 1] };
    const bytes = JSON.stringify({ version: 1, width, height, darkLevel: 0, hotPixels: [], flatField });
    const isRelative = async (serial: string, files: NamedBytes[]) =>
      (await judged((await post(lot, serial, files)).body)).analyses[0].result.uniformity.relative;
    expect(await isRelative('SN1', good)).toBe(true);
    expect(await isRelative('SN2', [{ name: 'Calibration.JSON', bytes }, ...good])).toBe(false);
    expect(await isRelative('SN2', only(good, 'red'))).toBe(false);
    const damaged = await post(lot, 'SN3', [...good, { name: 'calibration.json', bytes: '{"version": 1}' }]);
    expect([damaged.status, damaged.body.detail]).toEqual([400, expect.stringContaining('calibration.json')]);
  });

  it('leave the checks by eye pending, which keeps the lot from being accepted', async () => {
    const lot = await inspect(engineer, await receive(engineer), passes(12));
    const unit = await judged((await post(lot, 'LAST', good)).body);
    expect(unit.verdict).toBe('pass');
    expect(
      (await engineer.send('POST', `/lots/${lot.id}/decision`, { outcome: 'accept', password: PASSWORD })).body.code,
    ).toBe('sample-incomplete');
    await engineer.post(`/units/${unit.id}/inspection`, { restGood: true });
    expect((await decide(engineer, lot, 'accept')).outcome).toBe('accept');
  });

  it('ask for a missing pattern, and take just that photo as the retake', async () => {
    const lot = await receive(engineer);
    const first = await judged((await post(lot, 'SN1', without(good, 'red'))).body);
    expect(first.verdict).toBe('retake');
    expect(first.analyses[0].result.retake).toMatchObject([{ pattern: 'red' }]);
    const second = await judged((await post(lot, 'sn1', only(good, 'red'))).body);
    expect(second).toMatchObject({ id: first.id, verdict: 'pass' });
  });

  it('keep a known defect when the retake cannot be read', async () => {
    const lot = await receive(engineer);
    await judged((await post(lot, 'SN1', threeDots)).body);
    const wrongPattern = { name: 'black.jpg', bytes: only(threeDots, 'white')[0]!.bytes };
    const unit = await judged((await post(lot, 'SN1', [wrongPattern])).body);
    expect(unit.analyses[0].result.retake).not.toEqual([]);
    expect(unit.verdict).toBe('minor');
  });

  it('refuse what is no photo by name, and lose nothing else', async () => {
    const lot = await inspect(engineer, await receive(engineer), passes(2));
    for (const [files, cause] of [
      [[...without(good, 'blue'), { name: 'blue.jpg', bytes: 'not a picture' }], 'blue.jpg'],
      [[{ name: 'white.jpg', bytes: '' }], 'white.jpg'],
      [[...without(good, 'capture'), { name: 'capture.json', bytes: '{"exposureMs": ' }], 'capture.json'],
      [[{ name: 'Thumbs.db', bytes: 'stray' }], 'no photos'],
    ] as const) {
      const answer = await post(lot, 'BAD', [...files]);
      expect([answer.status, answer.body.detail]).toEqual([400, expect.stringContaining(cause)]);
    }
    expect(
      (
        await post(
          lot,
          'MANY',
          Array.from({ length: 41 }, () => ({ name: 'notes.txt', bytes: 'x' })),
        )
      ).status,
    ).toBe(413);
    expect((await engineer.get(`/lots/${lot.id}`)).units).toEqual(lot.units);
  });

  it('show a truncated photo as a failure that a new photo mends', async () => {
    const lot = await receive(engineer);
    const { name, bytes } = only(good, 'gray')[0]!;
    const cut = { name, bytes: bytes.slice(0, bytes.length / 2) };
    const failed = await judged((await post(lot, 'SN1', [...without(good, 'gray'), cut])).body);
    expect(failed).toMatchObject({ verdict: 'retake', analysis: { status: 'failed' } });
    expect(failed.analyses[0].problem.message).toContain(name);
    expect((await judged((await post(lot, 'SN1', [{ name, bytes }])).body)).verdict).toBe('pass');
  });

  it('count once when a worker reports twice', async () => {
    const unit = await judged((await post(await receive(engineer), 'SN1', threeDots)).body);
    const { id: analysisId, result } = unit.analyses[0];
    const report = { status: 'done', analysisId, analysis: { ...result, findings: FINDINGS.major } } as const;
    await plant.changes.run(systemActor('Test'), (change) => recordAnalysis(change, report));
    expect(await engineer.get(`/units/${unit.id}`)).toEqual(unit);
  });
});

describe('with no worker yet', async () => {
  const idle = await startPlant();
  const client = await idle.as('quality-engineer');

  it('rebuilds a lost queue from Postgres, and leaves a signed lot as it was signed', async () => {
    const [waiting, signed] = [await receive(client), await receive(client)];
    const unit = (await post(waiting, 'SN1', good, client)).body;
    const late = (await post(signed, 'SN1', threeDots, client)).body;
    expect((await client.get(`/lots/${waiting.id}`)).units).toMatchObject([{ serial: 'SN1', verdict: null }]);
    await decide(client, signed, 'reject', { reason: 'Crushed cartons' });

    await expect.poll(() => idle.database.outboxMessage.count()).toBe(0);
    await wipeQueue(idle.services);
    const worker = await startWorker(idle.services, createLogger('test'));
    try {
      expect((await judged(unit, client)).verdict).toBe('pass');
      await expect.poll(async () => (await client.get(`/units/${late.id}`)).analysis.status).toBe('failed');
      expect(await client.get(`/units/${late.id}`)).toMatchObject({ verdict: null, findings: [] });

      await client.post(`/lots/${signed.id}/reopening`, { password: PASSWORD, reason: 'To see the photos' });
      expect((await judged(await client.post(`/units/${late.id}/analyses`), client)).verdict).toBe('minor');
    } finally {
      await worker.stop();
    }
  });
});
