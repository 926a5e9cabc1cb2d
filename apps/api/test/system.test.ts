import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tinyPhoto } from '../../../test/support/tiny-photo.js';
import { systemActor } from '../src/platform/actor.js';
import { recordAnalysis } from '../src/inspection/units/photos/record-analysis.js';
import { jsonOverLimit, MAX_JSON_DEPTH } from '../src/platform/http/json-limits.js';
import { formOf, inspect, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const admin = await plant.as('admin');
const full = await startPlant({ services: { reserveBytes: Number.MAX_SAFE_INTEGER } });

it('shows waiting and failed analyses, on the page and to Prometheus', async () => {
  const lot = await receive(admin, { lotNumber: 'Q1' });
  const upload = async (serial: string) =>
    admin.post(`/lots/${lot.id}/units/${serial}/photos`, formOf([await tinyPhoto('red.jpg', 1)]));
  const [, broken] = [await upload('WAITS'), await upload('FAILS')];
  const problem = { code: 'photo-damaged', message: 'red.jpg is damaged', params: {} };
  const report = { status: 'failed', analysisId: broken.analyses[0].id, problem } as const;
  await plant.changes.run(systemActor('Test'), (change) => recordAnalysis(change, report));

  expect(await admin.get('/system')).toMatchObject({
    queue: { reachable: true, waiting: 1, running: 0 },
    failed: { count: 1, items: [{ serial: 'FAILS', lotNumber: 'Q1', problem }] },
    lastBackup: null,
  });
  const metrics = String(await admin.get('/metrics'));
  expect(metrics).toMatch(/^panelgate_analyses_waiting 1$/m);
  expect(metrics).toContain('_count{method="POST",route="/api/v1/lots/:id/units/:serial/photos",status="202"} 2');
});

it('keeps no file that it refused', async () => {
  const stored = () => readdir(join(plant.services.dataDir, 'photos'), { recursive: true }).catch(() => []);
  const [lot, before] = [await receive(admin), await stored()];
  const answer = await admin.send('POST', `/lots/${lot.id}/units/X/photos`, formOf([{ name: 'a.jpg', bytes: 'text' }]));
  expect(answer.status).toBe(400);
  expect((await stored()).filter((name) => name !== 'incoming')).toEqual(before.filter((name) => name !== 'incoming'));
});

it('refuses photos in the disk’s reserve, and still takes records', async () => {
  const client = await full.as('inspector');
  const lot = await receive(client);
  const answer = await client.send('POST', `/lots/${lot.id}/units/A/photos`, formOf([await tinyPhoto('red.jpg', 1)]));
  expect([answer.status, answer.body.code]).toEqual([503, 'disk-full']);
  expect((await client.get('/system/disk')).state).toBe('full');
  expect((await inspect(client, lot, passes(1))).units).toHaveLength(1);
});

it('gives every answer a request id, and keeps a caller’s that is plain', async () => {
  const idOf = async (path: string, given?: string) =>
    (await admin.send('GET', path, undefined, given ? { 'x-request-id': given } : {})).headers.get('x-request-id');
  expect(await idOf('/no-such-route')).toMatch(/^[0-9a-f-]{36}$/);
  expect(await idOf('/lots', 'proxy-17')).toBe('proxy-17');
  expect(await idOf('/lots', '"},{"forged')).toMatch(/^[0-9a-f-]{36}$/);
});

it.each([
  ['['.repeat(1e6), 400, 'json-too-deep'],
  [`[${'{},'.repeat(500_000)}{}]`, 413, 'json-too-crowded'],
  ['{"supplier": ', 400, 'http-400'],
  ['{"__proto__": {}}', 400, 'http-400'],
])('refuses bad JSON %# before it is used', async (body, status, code) => {
  const headers = { ...admin.headers, 'content-type': 'application/json' };
  const response = await fetch(`${plant.url}/api/v1/lots`, { method: 'POST', headers, body });
  expect(await response.json()).toMatchObject({ status, code });
});

it('measures nesting as a parser would, whatever the strings hold', () => {
  const text = fc.string({ unit: fc.constantFrom('[', ']', '{', '}', '"', '\\', '显') });
  const property = fc.property(fc.array(text, { minLength: 60, maxLength: 68 }), (keys) => {
    const nested = keys.reduce<unknown>((inner, key, at) => (at % 2 ? { [key]: inner } : [key, inner]), null);
    expect(jsonOverLimit(Buffer.from(JSON.stringify(nested))) !== null).toBe(keys.length > MAX_JSON_DEPTH);
  });
  fc.assert(property, { seed: 9 });
});
