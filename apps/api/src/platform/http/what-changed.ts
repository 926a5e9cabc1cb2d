import type { FastifyInstance } from 'fastify';
import { changesBy } from '../changes.js';

/** The answer to a request that made one change says what that touched, as its live event does. */
export function tellWhatChanged(server: FastifyInstance): void {
  server.addHook('onSend', (request, reply, payload, done) => {
    const [only, ...others] = request.actor ? changesBy(request.actor) : [];
    if (only && others.length === 0) void reply.header('panelgate-touched', JSON.stringify(only));
    done(null, payload);
  });
}
