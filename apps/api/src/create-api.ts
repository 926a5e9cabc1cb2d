import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import { StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { describeIssues, Refusal } from '@panelgate/contracts';
import type { FastifyReply } from 'fastify';
import { serveApiDocs } from './api-docs/serve-api-docs.js';
import { AppModule } from './app.module.js';
import type { ApiConfig } from './config.js';
import { serveDashboard } from './http/dashboard.js';
import { describeApi } from './http/openapi.js';
import { ProblemFilter, sendProblem } from './http/problem.filter.js';

const MAX_JSON_BYTES = 16 * 2 ** 20;

/** The API on a migrated database, not yet listening. */
export async function createApi(config: ApiConfig): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    // Query strings may hold one-time links.
    loggerInstance: config.logger.child(
      {},
      { redact: { paths: ['req.url'], censor: (url) => String(url).split('?')[0] } },
    ),
    genReqId: () => randomUUID(),
    bodyLimit: MAX_JSON_BYTES,
    forceCloseConnections: true,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1000 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, error),
  });
  const options = { logger: false, abortOnError: false } as const;
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.with(config), adapter, options);
  app.useGlobalFilters(new ProblemFilter());
  app.useGlobalPipes(
    new StandardSchemaValidationPipe({
      exceptionFactory: (issues) => {
        const problems = describeIssues(issues);
        return new Refusal('invalid', 'invalid-input', problems, { problems });
      },
    }),
  );

  const server = adapter.getInstance();
  await server.register(cookie);
  await server.register(multipart, { preservePath: true });
  // Answers of the API may load nothing; each page of the dashboard has its own policy.
  const contentSecurityPolicy = {
    useDefaults: false,
    directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
  };
  await server.register(helmet, { contentSecurityPolicy, strictTransportSecurity: false });
  let description: OpenAPIObject | undefined;
  server.get('/api/openapi.json', () => (description ??= describeApi(app)));
  serveApiDocs(server);
  if (config.dashboardDir) await serveDashboard(server, config.dashboardDir);
  return app;
}

/** The OpenAPI document, without a database. */
export async function describeApiOffline(config: ApiConfig): Promise<OpenAPIObject> {
  return describeApi(
    await NestFactory.create(AppModule.with(config), new FastifyAdapter(), { preview: true, logger: false }),
  );
}
