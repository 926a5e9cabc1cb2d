import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Metrics } from './metrics.js';

const HEADER = 'x-request-id';

/** A proxy's or a caller's id is kept, so that their logs and ours can be joined. */
export function requestIdOf({ headers }: Pick<IncomingMessage, 'headers'>): string {
  const given = headers[HEADER];
  return typeof given === 'string' && /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
}

export function observeRequests(server: FastifyInstance, metrics: Metrics): void {
  server.addHook('onRequest', (request, reply, done) => {
    void reply.header(HEADER, request.id);
    done();
  });
  server.addHook('onResponse', (request, reply, done) => {
    // The route and not the address, whose path or query may hold a secret link.
    const line = { method: request.method, route: request.routeOptions.url ?? 'none', status: reply.statusCode };
    const ms = reply.elapsedTime;
    request.log.info({ ...line, ms: Math.round(ms), actor: request.actor?.name, ip: request.ip }, 'request');
    metrics.countRequest({ ...line, route: line.route.startsWith('/api/') ? line.route : 'dashboard' }, ms / 1000);
    done();
  });
}
