import 'reflect-metadata';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import { StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { type FastifyReply, LogController } from 'fastify';
import { AppModule } from './app.module.js';
import { SESSION_COOKIE } from './identity/index.js';
import { Metrics, observeRequests, requestIdOf } from './operations/index.js';
import {
  type ApiConfig,
  describeApi,
  InvalidFields,
  limitJson,
  tellWhatChanged,
  limitRate,
  MAX_JSON_BYTES,
  OutageFilter,
  sendProblem,
  serveApiDocs,
  serveDashboard,
} from './platform/index.js';

export interface HttpSettings {
  /** In PEM. With it, the port speaks HTTPS alone. */
  tls?: { cert: Buffer; key: Buffer } | undefined;
  /** The addresses or ranges of proxies whose X-Forwarded headers are believed. */
  trustProxy?: string[] | undefined;
  requestsPerMinute?: number | undefined;
}

/** The API on a migrated database, not yet listening. */
export async function createApi(config: ApiConfig, http: HttpSettings = {}): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    loggerInstance: config.logger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestIdOf,
    trustProxy: http.trustProxy ?? false,
    ...(http.tls && { https: http.tls }),
    bodyLimit: MAX_JSON_BYTES,
    forceCloseConnections: true,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1000 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, error),
  });
  const options = { logger: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.with(config), adapter, options);
  app.useGlobalFilters(new OutageFilter());
  app.useGlobalPipes(
    new StandardSchemaValidationPipe({
      exceptionFactory: (issues) => new InvalidFields(issues),
    }),
  );

  const server = adapter.getInstance();
  observeRequests(server, app.get(Metrics));
  limitJson(app, server);
  tellWhatChanged(server);
  await limitRate(server, http.requestsPerMinute);
  await server.register(cookie);
  await server.register(multipart, { preservePath: true });
  // Answers of the API may load nothing; each page of the dashboard has its own policy.
  const contentSecurityPolicy = {
    useDefaults: false,
    directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
  };
  await server.register(helmet, { contentSecurityPolicy, strictTransportSecurity: false });
  let description: OpenAPIObject | undefined;
  server.get('/api/openapi.json', () => (description ??= describeApi(app, SESSION_COOKIE)));
  serveApiDocs(server);
  if (config.dashboardDir) await serveDashboard(server, config.dashboardDir);
  return app;
}

/** The OpenAPI document, without a database. */
export async function describeApiOffline(config: ApiConfig): Promise<OpenAPIObject> {
  return describeApi(
    await NestFactory.create(AppModule.with(config), new FastifyAdapter(), { preview: true, logger: false }),
    SESSION_COOKIE,
  );
}
