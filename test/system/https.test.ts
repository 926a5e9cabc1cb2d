import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { join } from 'node:path';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { panelgate } from '../../apps/cli/test/run-cli.js';
import { PASSWORD } from '../support/api-client.js';
import { hasTool } from '../support/redis.js';
import { scratchDir } from '../support/scratch.js';
import { serve } from '../support/server.js';
import { NO_SERVICES } from '../support/tokens.js';

const scratch = await scratchDir();
afterAll(scratch.remove);
const [cert, key, dataDir] = ['cert.pem', 'key.pem', 'data'].map((name) => join(scratch.path, name));

it.runIf(hasTool('openssl', 'version'))('serves HTTPS, limits each client of a proxy, and logs no secret', async () => {
  const kind = '-x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(' ');
  execFileSync('openssl', ['req', ...kind, '-out', cert!, '-keyout', key!], { stdio: 'ignore' });
  const flags = ['--tls-cert', cert!, '--tls-key', key!, '--trust-proxy', '127.0.0.1', '--no-worker'];
  const server = await serve(dataDir!, flags, { env: { LOG_LEVEL: 'info', PANELGATE_RATE_LIMIT: '3' } });
  onTestFinished(async () => {
    await server.stop();
  });
  const ca = await readFile(cert!);
  const call = (path: string, client: string, body?: object) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      const headers = { 'x-forwarded-for': client, 'content-type': 'application/json' };
      request(server.url + path, { ca, headers, method: body ? 'POST' : 'GET' }, (answer) => resolve(answer.resume()))
        .on('error', reject)
        .end(body && JSON.stringify(body));
    });

  const token = new URL(server.link).searchParams.get('token')!;
  const admin = { token, username: 'admin', name: 'Test admin', password: PASSWORD };
  const created = await call(`/api/v1/session/first-admin?token=${token}`, '192.0.2.1', admin);
  const [cookie = ''] = created.headers['set-cookie'] ?? [];
  expect(cookie).toMatch(/; Secure/);

  const answers = [];
  for (const client of [2, 2, 2, 2, 3]) answers.push(await call('/api/v1/session', `192.0.2.${client}`));
  expect(answers.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 429, 200]);
  expect(answers[3]!.headers).toMatchObject({
    'retry-after': expect.any(String),
    'content-type': expect.stringContaining('problem'),
  });

  const lines = server.output.stderr.split('\n').flatMap((line) => (line.startsWith('{') ? [JSON.parse(line)] : []));
  expect(lines.filter(({ reqId }) => reqId === created.headers['x-request-id'])).toMatchObject([
    { route: '/api/v1/session/first-admin', status: 201, ip: '192.0.2.1' },
  ]);
  for (const secret of [token, PASSWORD, cookie.split(/[=;]/)[1]!]) expect(server.output.stderr).not.toContain(secret);
});

it.each([
  [['--tls-cert', 'cert.pem'], 'needs both'],
  [['--tls-cert', 'none.pem', '--tls-key', 'none.pem'], 'Cannot use none.pem'],
  [['--trust-proxy', 'everyone'], 'addresses or ranges'],
])('refuses %j in one line', async (flags, cause) => {
  const { code, stderr } = await panelgate(['serve', '--port', '0', '--data-dir', dataDir!, ...flags], {
    env: NO_SERVICES,
  });
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(cause)]]);
});
