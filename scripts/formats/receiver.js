import { once } from 'node:events';
import { createServer } from 'node:http';
import { waitFor } from './client.js';

const EVENTS = ['lot.decided', 'lot.sorted', 'lot.reopened'];

/**
 * Has a webhook delivered to this process while `work` runs. It is left paused with nothing pending, so that the
 * recorded plant calls nobody when it is opened.
 * @param {import('./plant.js').Plant} plant
 * @param {() => Promise<void>} work
 */
export async function withWebhook({ admin }, work) {
  const server = createServer((_request, response) => response.writeHead(204).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const host = `127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
    await admin.put('/settings/webhooks', { allowedHosts: [host] });
    const { id } = await admin.post('/webhooks', { name: 'ERP', url: `http://${host}/hook`, events: EVENTS });
    await work();
    await waitFor(admin, '/webhook-deliveries?status=pending', ({ items }) => items.length === 0);
    await admin.patch(`/webhooks/${id}`, { state: 'paused' });
  } finally {
    server.close().closeAllConnections();
  }
}
