import { startApi } from '@panelgate/api';
import { createLogger } from '@panelgate/backbone';
import { startWorker } from '@panelgate/vision-worker';
import { clientOf } from './client.js';
import { SPEC } from './module.js';

export const PASSWORD = 'a password for tests';

/** @typedef {Awaited<ReturnType<typeof startPlant>>} Plant */

/**
 * The API and a worker, with a signed-in user for each role and the plant's own module.
 * @param {import('@panelgate/backbone').Services} services
 */
export async function startPlant(services) {
  const logger = createLogger('format');
  const api = await startApi({ services, logger, demo: false }, { host: '127.0.0.1', port: 0, requestsPerMinute: 1e6 });
  const url = `http://127.0.0.1:${api.port}`;
  const admin = clientOf(url);
  const first = { token: api.setupToken, username: 'admin', name: 'Test admin', password: PASSWORD };
  await admin.post('/session/first-admin', first);

  /** @param {string} role */
  async function signIn(role) {
    await admin.post('/users', { username: role, name: `Test ${role}`, role, password: PASSWORD });
    const client = clientOf(url);
    await client.post('/session', { username: role, password: PASSWORD });
    return client;
  }
  const [inspector, engineer, lab] = [await signIn('inspector'), await signIn('quality-engineer'), await signIn('lab')];

  const draft = await engineer.post('/module-drafts', { from: 'HDA570C-G' });
  const { version, replaces } = await engineer.put(`/module-drafts/${draft.id}`, {
    version: draft.version,
    spec: SPEC,
  });
  await engineer.post(`/module-drafts/${draft.id}/approval`, { version, replaces, reason: 'New', password: PASSWORD });

  /** @type {Awaited<ReturnType<typeof startWorker>> | undefined} */
  let running;
  const worker = {
    async start() {
      running ??= await startWorker(services, logger);
    },
    async stop() {
      await running?.stop();
      running = undefined;
    },
  };
  await worker.start();
  return { url, admin, inspector, engineer, lab, worker, stop: () => worker.stop().finally(() => api.stop()) };
}
