import rateLimit from '@fastify/rate-limit';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Refusal } from '@panelgate/contracts';
import type { FastifyInstance } from 'fastify';
import { jsonOverLimit, MAX_JSON_BYTES } from './json-limits.js';

/** A thousand a second. A rig agent sends four, and a whole floor may share one address. */
const REQUESTS_PER_MINUTE = 60_000;

export function limitJson(app: NestFastifyApplication, server: FastifyInstance): void {
  const parse = server.getDefaultJsonParser('error', 'error');
  app.useBodyParser('application/json', { bodyLimit: MAX_JSON_BYTES }, (request, body, done) => {
    const refusal = jsonOverLimit(body);
    if (refusal) done(refusal);
    else void parse(request as Parameters<typeof parse>[0], body.toString(), done);
  });
}

/** Counted for each address, in each API process. */
export async function limitRate(server: FastifyInstance, max: number = REQUESTS_PER_MINUTE): Promise<void> {
  await server.register(rateLimit, {
    max,
    timeWindow: 60_000,
    allowList: (request) => request.routeOptions.url === '/api/health',
    errorResponseBuilder: (_request, { ttl }) => {
      const seconds = Math.max(1, Math.ceil(ttl / 1000));
      const message = `More than ${max} requests came from this address in a minute. Try again in ${seconds} s.`;
      return new Refusal('rate-limited', 'too-many-requests', message, { limit: max, seconds });
    },
  });
}
