import type { TestProject } from 'vitest/node';
import { startEmbeddedDatabase } from '../../packages/backbone/dist/index.js';
import { hasTool, startRedis } from './redis.js';
import { scratchDir } from './scratch.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    redisUrl: string | undefined;
  }
}

/** One real PostgreSQL for the run. Each test file makes its own database in it. */
export default async function setup(project: TestProject) {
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
