import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read the workspaces' sources, so that they never run against a stale build.
  ssr: { resolve: { conditions: ['source', 'node'] } },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/**/*.test.ts', 'apps/*/test/**/*.test.ts'],
          exclude: ['apps/api/**'],
          isolate: false,
        },
      },
      {
        extends: true,
        // Each file has a database of its own, so files can share the loaded modules.
        test: {
          name: 'api',
          include: ['apps/api/test/**/*.test.ts'],
          globalSetup: 'test/support/postgres.setup.ts',
          isolate: false,
        },
      },
      {
        extends: true,
        // The tests that put work on the queue. TEST_QUEUE=redis runs all of the project above on Redis.
        test: {
          name: 'api-redis',
          include: ['apps/api/test/photos.test.ts'],
          globalSetup: 'test/support/postgres.setup.ts',
          isolate: false,
        },
      },
      { extends: true, test: { name: 'browser', include: ['test/browser/**/*.test.ts'] } },
      { extends: true, test: { name: 'system', include: ['test/system/**/*.test.ts'] } },
      { extends: true, test: { name: 'long', include: ['test/long/**/*.test.ts'] } },
      { extends: true, test: { name: 'reference', include: ['.ci/reference/*.test.ts'] } },
    ],
  },
});
