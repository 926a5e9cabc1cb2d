import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { Outbox } from '../src/platform/outbox.js';
import { decide, inspect, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const admin = await plant.as('admin');
const PATIENT = { timeout: 30_000 };

afterEach(async () => {
  for (const { id } of await admin.get('/webhooks')) await admin.delete(`/webhooks/${id}`);
});

/** A receiver on loopback that answers with each status in turn, and then with the last. */
async function startReceiver(statuses = [204], headers = {}) {
  const messages = [];
  async function answer(request, response) {
    messages.push({ headers: request.headers, body: await text(request) });
    response.writeHead(statuses[messages.length - 1] ?? statuses.at(-1), headers).end();
  }
  const server = createServer((request, response) => void answer(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}/hook?key=abc`, messages, server };
}

const allow = (...allowedHosts) => admin.put('/settings/webhooks', { allowedHosts });

async function subscribe({ host, url }, events = ['lot.decided']) {
  await allow(host);
  return admin.post('/webhooks', { name: 'ERP', url, events });
}

/** The webhook's newest delivery, once it has had that many attempts. */
function afterAttempt({ id }, attempts) {
  return vi.waitFor(async () => {
    const [delivery] = (await admin.get(`/webhook-deliveries?endpointId=${id}`)).items;
    expect(delivery.attempts).toHaveLength(attempts);
    return delivery;
  }, PATIENT);
}

async function skipTheWait() {
  await plant.database.outboxMessage.updateMany({ where: { attempts: 0 }, data: { dueAt: new Date(0) } });
  plant.app.get(Outbox).wake();
}

it('sends a signed decision, and only the events subscribed to', async () => {
  const receiver = await startReceiver();
  const webhook = await subscribe(receiver);
  const lot = await inspect(admin, await receive(admin, { supplier: '示例 "Displays"' }), ['major']);
  await decide(admin, lot, 'reject', { reason: 'A line.' });

  const delivery = await afterAttempt(webhook, 1);
  const [{ body, headers }, ...others] = receiver.messages;
  expect([delivery.status, headers['webhook-id'], others]).toEqual(['delivered', delivery.id, []]);
  expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({
    type: 'lot.decided',
    data: {
      lot: { id: lot.id, supplier: '示例 "Displays"', releasedQuantity: 0, rejectedQuantity: 50, heldQuantity: 0 },
      decision: { outcome: 'reject' },
    },
  });
  const trail = JSON.stringify(await admin.get('/audit?subject=webhook'));
  expect(trail).toContain(receiver.host);
  for (const secret of [webhook.secret, 'key=abc']) expect(trail).not.toContain(secret);
});

it('retries under one id, gives up in the end, and can be sent again', async () => {
  const receiver = await startReceiver([...Array(10).fill(503), 200]);
  const webhook = await subscribe(receiver);
  await admin.post(`/webhooks/${webhook.id}/test`);
  for (let attempts = 1; attempts < 10; attempts++) {
    expect(await afterAttempt(webhook, attempts)).toMatchObject({
      status: 'pending',
      nextAttemptAt: expect.any(String),
    });
    await skipTheWait();
  }
  const failed = await afterAttempt(webhook, 10);
  expect(failed).toMatchObject({ status: 'failed', nextAttemptAt: null });

  await admin.post(`/webhook-deliveries/${failed.id}/resend`);
  expect((await afterAttempt(webhook, 11)).status).toBe('delivered');
  expect(receiver.messages.map(({ headers }) => headers['webhook-id'])).toEqual(Array(11).fill(failed.id));
});

it('follows no redirect', async () => {
  const elsewhere = await startReceiver();
  const webhook = await subscribe(await startReceiver([307], { location: elsewhere.url }));
  await admin.post(`/webhooks/${webhook.id}/test`);
  expect(await afterAttempt(webhook, 1)).toMatchObject({ status: 'pending', attempts: [{ httpStatus: 307 }] });
  expect(elsewhere.messages).toEqual([]);
});

it('logs a connection that breaks, and keeps trying', async () => {
  const receiver = await startReceiver();
  receiver.server.removeAllListeners('request').on('request', (request) => request.socket.destroy());
  const webhook = await subscribe(receiver);
  await admin.post(`/webhooks/${webhook.id}/test`);
  expect(await afterAttempt(webhook, 1)).toMatchObject({
    status: 'pending',
    attempts: [{ httpStatus: null, failure: expect.any(String) }],
  });
});

it('stops at 410, and logs what it then holds back', async () => {
  const receiver = await startReceiver([410]);
  const webhook = await subscribe(receiver, ['lot.received']);
  await receive(admin);
  expect((await afterAttempt(webhook, 1)).status).toBe('failed');
  expect(await admin.get('/webhooks')).toMatchObject([{ state: 'gone' }]);
  await receive(admin);
  expect((await afterAttempt(webhook, 1)).attempts).toMatchObject([{ failure: 'endpoint-off' }]);
  expect(receiver.messages).toHaveLength(1);
});

it('calls only allowed hosts, checked when saving and again when sending', async () => {
  const [listed, unlisted] = [await startReceiver(), await startReceiver()];
  const webhook = await subscribe(listed);
  const add = (url) => admin.send('POST', '/webhooks', { name: 'Other', url, events: ['lot.decided'] });
  expect((await add(unlisted.url)).body.code).toBe('host-not-allowed');
  expect((await add(`http://user:pass@${listed.host}/`)).body.code).toBe('invalid-input');
  expect((await admin.send('PATCH', `/webhooks/${webhook.id}`, { url: unlisted.url })).body.code).toBe(
    'host-not-allowed',
  );
  expect((await admin.send('PUT', '/settings/webhooks', { allowedHosts: [listed.url] })).status).toBe(400);

  await allow();
  await admin.post(`/webhooks/${webhook.id}/test`);
  expect(await afterAttempt(webhook, 1)).toMatchObject({
    status: 'failed',
    attempts: [{ failure: 'host-not-allowed' }],
  });
  expect([listed.messages, unlisted.messages]).toEqual([[], []]);

  await allow('127.0.0.1');
  expect((await add(unlisted.url)).status).toBe(201);
});

it('signs with both secrets after a renewal', async () => {
  const receiver = await startReceiver();
  const webhook = await subscribe(receiver);
  const renewed = await admin.post(`/webhooks/${webhook.id}/secret`);
  await admin.post(`/webhooks/${webhook.id}/test`);
  await afterAttempt(webhook, 1);
  const [{ body, headers }] = receiver.messages;
  expect(renewed.secret).not.toBe(webhook.secret);
  for (const { secret } of [webhook, renewed]) expect(new Webhook(secret).verify(body, headers).type).toBe('ping');
});
