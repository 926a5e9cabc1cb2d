import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { dialOf, Link } from '../src/index.js';
import { transcript } from '../src/testing/index.js';

async function linkTo(onLine: (line: string, socket: Socket) => void) {
  const server = createServer((socket) => {
    socket.on('error', () => {}).on('data', (bytes) => onLine(String(bytes).trim(), socket));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const link = new Link('supply', dialOf({ host: '127.0.0.1', port: (server.address() as AddressInfo).port }));
  onTestFinished(async () => {
    await link.close();
    server.close();
  });
  return link;
}

test('a late answer is never taken for the next one', async () => {
  let asked: Socket | undefined;
  const link = await linkTo((line, socket) => {
    if (line === 'first') return void (asked = socket);
    asked?.write('answer to first\n');
    socket.write(`answer to ${line}\n`);
  });
  await expect(link.query('first', '\n', 100)).rejects.toMatchObject({ trouble: 'silent' });
  expect(await link.query('second', '\n', 20_000)).toBe('answer to second');
});

test('a reset connection fails one exchange, and the next connects again', async () => {
  const link = await linkTo((line, socket) => (line === 'reset' ? socket.resetAndDestroy() : socket.write('ok\n')));
  await expect(link.query('reset', '\n', 20_000)).rejects.toMatchObject({ trouble: 'unreachable' });
  expect(await link.query('again', '\n', 20_000)).toBe('ok');
});

test('exchanges take turns', async () => {
  const { link, finish } = transcript([
    ['a\r', '1\r'],
    ['b\r', '2\r'],
  ]);
  expect(await Promise.all([link.query('a', '\r', 100), link.query('b', '\r', 100)])).toEqual(['1', '2']);
  finish();
});

test('a transcript with a line left over fails', () => {
  expect(transcript([['a\n']]).finish).toThrow();
});

test('a missing serial port is named', async () => {
  const link = new Link('meter', dialOf({ serial: '/no/such/port' }));
  await expect(link.query('x', '\r', 20_000)).rejects.toThrow(/meter: cannot connect.*\/no\/such\/port/);
});
