import { expect, it } from 'vitest';
import { HDA, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const inspector = await plant.as('inspector');
const admin = await plant.as('admin');

const lot = (lotNumber) => ({ supplier: 'Acme', module: HDA, lotNumber, quantity: 50 });
const post = (key, body, client = inspector, path = '/lots') =>
  client.send('POST', path, body, { 'idempotency-key': key });
const count = (lotNumber) => plant.database.lot.count({ where: { lotNumber } });

it('creates once, however many repeats arrive at once', async () => {
  const answers = await Promise.all(Array.from({ length: 6 }, () => post('a', lot('A'))));
  for (const { status, body } of answers) expect([status, body]).toEqual([201, answers[0].body]);
  expect(answers.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(5);
  expect(await count('A')).toBe(1);
});

it('takes reordered fields as a repeat, and refuses another request', async () => {
  const { body } = await post('b', lot('B'));
  expect((await post('b', { quantity: 50, ...lot('B') })).body.id).toBe(body.id);
  expect(await post('b', lot('C'))).toMatchObject({ status: 409, body: { code: 'idempotency-key-reused' } });
  expect(await count('C')).toBe(0);
});

it("keeps callers' keys apart", async () => {
  await post('d', lot('D'));
  await post('d', lot('D'), admin);
  expect(await count('D')).toBe(2);
});

it('does not use a key up on a refused request', async () => {
  expect((await post('e', { ...lot('E'), quantity: 0 })).status).toBe(400);
  expect((await post('e', lot('E'))).status).toBe(201);
  expect((await post('e'.repeat(256), lot('E'))).body.code).toBe('bad-idempotency-key');
});

it('never runs a request again whose answer was lost', async () => {
  await plant.database.idempotentRequest.deleteMany();
  await post('f', lot('F'));
  await plant.database.idempotentRequest.updateMany({
    data: { answer: null, createdAt: new Date(Date.now() - 60_000) },
  });
  expect((await post('f', lot('F'))).body.code).toBe('idempotency-key-busy');
  expect(await count('F')).toBe(1);
});

it('covers other routes, and stores no secret', async () => {
  const path = `/lots/${(await receive(inspector)).id}/units`;
  for (const _ of [1, 2]) expect((await post('g', { serial: 'S1', findings: [] }, inspector, path)).status).toBe(201);

  const create = () => post('h', { name: 'ERP', role: 'viewer' }, admin, '/tokens');
  const { secret, ...token } = (await create()).body;
  expect((await create()).body).toEqual(token);
  expect(JSON.stringify(await plant.database.idempotentRequest.findMany())).not.toContain(secret);
});

it('is in the OpenAPI document, whose reference page loads only from this server', async () => {
  const { paths } = await inspector.get('/api/openapi.json');
  expect(paths['/api/v1/lots'].post.parameters).toContainEqual(expect.objectContaining({ name: 'Idempotency-Key' }));
  expect((await plant.anonymous.send('GET', '/api/docs')).headers.get('content-security-policy')).toContain(
    "default-src 'self'",
  );
});
