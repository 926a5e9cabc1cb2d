import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { startEmbeddedDatabase } from '@panelgate/backbone';
import { expect, it, onTestFinished } from 'vitest';
import { panelgate } from '../../apps/cli/test/run-cli.js';
import { startWorker } from '../../bench/plant/processes.js';
import { apiClient, formOf } from '../support/api-client.js';
import { FINDINGS, receive } from '../support/lots.js';
import { photosOf } from '../support/photos.js';
import { hasTool, startRedis } from '../support/redis.js';
import { startS3 } from '../support/s3.js';
import { scratchDir } from '../support/scratch.js';
import { serve } from '../support/server.js';
import { adminHeaders } from '../support/tokens.js';

/** Stops it when the test ends, before whatever was started earlier. */
async function started<Part extends { stop(): unknown }>(starting: Promise<Part>) {
  const part = await starting;
  onTestFinished(async () => {
    await part.stop();
  });
  return part;
}

it.runIf(hasTool('redis-server'))('runs two APIs and two workers that share Postgres, Redis and S3 alone', async () => {
  const scratch = await scratchDir();
  onTestFinished(scratch.remove);
  const folder = (name: string) => join(scratch.path, name);
  const [database, redis, s3] = await Promise.all([
    started(startEmbeddedDatabase(scratch.path, ['fsync=off'])),
    started(startRedis()),
    started(startS3(folder('bucket'))),
  ]);
  const workerEnv = { REDIS_URL: redis.url, ...s3.env };
  const env = { ...workerEnv, DATABASE_URL: database.url };
  const [a, b, ...workers] = await Promise.all([
    started(serve(folder('a'), ['--no-worker'], { env })),
    started(serve(folder('b'), ['--no-worker'], { env })),
    started(startWorker(folder('c'), workerEnv)),
    started(startWorker(folder('d'), workerEnv)),
  ]);
  const headers = await adminHeaders(folder('a'), env);
  const [viaA, viaB] = [apiClient(a.url, headers), apiClient(b.url, headers)];
  const names = workers.map(({ pid }) => expect.stringMatching(`/${pid}$`));
  expect((await viaB.get('/system')).workers).toEqual(expect.arrayContaining(names));

  const events = await fetch(`${b.url}/api/v1/events`, { headers });
  const lot = await receive(viaA);
  let heard = '';
  for await (const chunk of events.body!) if ((heard += Buffer.from(chunk).toString()).includes(lot.id)) break;
  expect(heard).toContain(lot.id);

  const photos = formOf(await photosOf(FINDINGS.major));
  const upload = (serial: string, via = viaA) => via.post(`/lots/${lot.id}/units/${serial}/photos`, photos);
  const verdicts = async () =>
    (await viaB.get(`/lots/${lot.id}`)).units.map((unit: { verdict: string }) => unit.verdict);
  const [unit] = await Promise.all([upload('SN1'), upload('SN2', viaB)]);
  await expect.poll(verdicts).toEqual(['major', 'major']);
  expect((await viaB.send('GET', `/photos/${unit.analyses[0].photos[0].id}?size=preview`)).status).toBe(200);
  expect(await readdir(join(folder('a'), 'photos'), { recursive: true })).toEqual(['incoming']);

  // With Redis gone, an upload is still taken, and Ctrl-C still stops an API and a worker.
  await redis.stop();
  await upload('SN3');
  await expect.poll(async () => (await viaB.get('/system')).queue).toMatchObject({ reachable: false, waiting: 1 });
  expect(await Promise.all([a.stop(), workers[0]!.stop()])).toEqual([0, undefined]);
  await redis.start();
  await expect.poll(verdicts).toEqual(['major', 'major', 'major']);

  const verified = await panelgate(['verify', '--json', '--data-dir', folder('b')], { env });
  expect(JSON.parse(verified.stdout)).toMatchObject({ problems: [], checked: { units: 3, files: 8 } });
});
