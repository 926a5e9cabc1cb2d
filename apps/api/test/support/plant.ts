import { randomUUID } from 'node:crypto';
import { createLogger, type Services, withConnection } from '@panelgate/backbone';
import type { Role } from '@panelgate/contracts';
import { afterAll, inject } from 'vitest';
import { apiClient, PASSWORD } from '../../../../test/support/api-client.js';
import { scratchDir } from '../../../../test/support/scratch.js';
import { systemActor } from '../../src/platform/actor.js';
import { Changes } from '../../src/platform/changes.js';
import { Database } from '../../src/platform/database/database.js';
import { hashPassword } from '../../src/identity/passwords.js';
import { openSession, sessionCookieName } from '../../src/identity/sessions.js';
import { startApi } from '../../src/start-api.js';

export * from '../../../../test/support/api-client.js';
export * from '../../../../test/support/lots.js';

// Tests sign hundreds of times. Users made through the API get the real cost.
const passwordHash = hashPassword(PASSWORD, { N: 1024, r: 8, p: 1 });

export async function emptyDatabase() {
  const url = new URL(inject('postgresUrl'));
  const name = `plant_${randomUUID().replaceAll('-', '')}`;
  await withConnection(url.href, (client) => client.query(`CREATE DATABASE ${name}`));
  url.pathname = name;
  return url.href;
}

/**
 * The real API on its own database and port, until the file's tests end. Await it at the top of a test file.
 * `worker` adds a real vision worker.
 */
export async function startPlant(options: { demo?: boolean; worker?: boolean; services?: Partial<Services> } = {}) {
  const dir = await scratchDir();
  const services = {
    databaseUrl: options.services?.databaseUrl ?? (await emptyDatabase()),
    dataDir: dir.path,
    redisUrl: inject('redisUrl'),
    redisPrefix: randomUUID(),
    ...options.services,
  };
  const logger = createLogger('test');
  const demo = options.demo ?? false;
  const api = await startApi({ services, logger, demo }, { host: '127.0.0.1', port: 0 });
  const worker = options.worker
    ? await (await import('@panelgate/vision-worker')).startWorker(services, logger)
    : undefined;
  afterAll(async () => {
    await worker?.stop();
    await api.stop();
    await dir.remove();
  });

  const url = `http://127.0.0.1:${api.port}`;
  const database = api.app.get(Database);
  const changes = api.app.get(Changes);

  /** A session of the user `username`, who is made on first use with the password PASSWORD. */
  async function as(role: Role, username: string = `test-${role}`) {
    const create = {
      username,
      name: `Test ${username.replace(/^test-/, '')}`,
      role,
      passwordHash: await passwordHash,
      createdAt: new Date(),
    };
    const user = await database.user.upsert({ where: { username }, create, update: {} });
    const secret = await changes.run(systemActor('Test'), (change) => openSession(change, user.id));
    return apiClient(url, { cookie: `${sessionCookieName(demo)}=${secret}` });
  }

  return { url, app: api.app, setupToken: api.setupToken, services, database, changes, as, anonymous: apiClient(url) };
}
