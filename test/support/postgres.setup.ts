import type { TestProject } from 'vitest/node';
import { scratchDir } from './scratch.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    redisUrl: string | undefined;
  }
}

/** One real PostgreSQL for the run. Each test file makes its own database in it. */
export default async function setup(project: TestProject) {
  // Vitest loads every set-up file before it runs the one that builds.
  const { startEmbeddedDatabase } = await import('../../packages/backbone/dist/index.js');
  const { hasTool, startRedis } = await import('./redis.js');
  const dir = await scratchDir();
  const server = await startEmbeddedDatabase(dir.path, ['fsync=off', 'max_connections=200']);
  project.provide('postgresUrl', server.url);
  const onRedis = project.name === 'api-redis' || process.env.TEST_QUEUE === 'redis';
  const redis = onRedis && hasTool('redis-server') ? await startRedis() : undefined;
  project.provide('redisUrl', redis?.url);
  return async () => {
    await redis?.stop();
    await server.stop();
    await dir.remove();
  };
}
