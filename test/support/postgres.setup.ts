import type { TestProject } from 'vitest/node';
import { startEmbeddedDatabase } from '../../packages/backbone/dist/index.js';
import { scratchDir } from './scratch.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One real PostgreSQL for the run. Each test file makes its own database in it. */
export default async function setup(project: TestProject) {
  const dir = await scratchDir();
  const server = await startEmbeddedDatabase(dir.path, ['fsync=off', 'max_connections=200']);
  project.provide('postgresUrl', server.url);
  return async () => {
    await server.stop();
    await dir.remove();
  };
}
