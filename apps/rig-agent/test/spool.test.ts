import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { ServerLink } from '../src/server-link.js';
import { Spool } from '../src/spool.js';

async function setUp(statusOf: (route: string, body: string) => number | 'hang-up') {
  const folder = await mkdtemp(join(tmpdir(), 'spool-'));
  const taken: string[] = [];
  const api = createServer((request, response) => {
    void text(request).then((body) => {
      const status = statusOf(request.url!.split('/').at(-1)!, body);
      if (status === 'hang-up') return void response.destroy();
      if (status === 204) taken.push(body);
      response.writeHead(status).end();
    });
  }).listen(0, '127.0.0.1');
  await once(api, 'listening');
  onTestFinished(async () => {
    api.close();
    await rm(folder, { recursive: true });
  });
  return { folder, taken, server: new ServerLink(`http://127.0.0.1:${(api.address() as AddressInfo).port}`, 't') };
}

test('parcels outlive the agent and an absent API, and arrive in order', async () => {
  let away = true;
  const { folder, taken, server } = await setUp(() => (away ? 'hang-up' : 204));
  const before = await Spool.open(folder);
  await before.put({ route: 'runs', body: 1 });
  await before.deliver(server, () => {});
  const after = await Spool.open(folder);
  await after.put({ route: 'runs', body: 2, files: [{ name: 'white.png', bytes: Buffer.from('pixels') }] });
  away = false;
  await after.deliver(server, () => {});
  await after.deliver(server, () => {});
  expect(taken).toEqual(['1', expect.stringMatching(/filename="record.json".*\s2\s.*filename="white.png".*pixels/s)]);
});

test('a refused parcel is kept, and a failing route holds back only its own', async () => {
  const { folder, taken, server } = await setUp((route, body) => {
    if (body === '"bad"') return 422;
    return route === 'logs' && body === '"first"' ? 500 : 204;
  });
  const spool = await Spool.open(folder);
  await spool.put({ route: 'logs', body: 'first' });
  await spool.put({ route: 'logs', body: 'second' });
  await spool.put({ route: 'runs', body: 'bad' });
  await spool.put({ route: 'runs', body: 'good' });
  await spool.deliver(server, () => {});
  expect(taken).toEqual(['"good"']);
  expect(await spool.counts()).toEqual({ waiting: 2, refused: 1 });
});
