import { defineConfig } from 'vitest/config';

const BROWSER = ['test/support/chromium.setup.ts'];

// `npm test` keeps to the main job in the browser and leaves out the slowest system tests, so that it stays under 12 minutes.
const MAIN_JOB = 'test/browser/{first-start,receiving,main-job}.test.ts';
const SLOW_SYSTEM = 'test/system/{formats,keep,scale-out}.test.ts';
const LONG = ['test/long/**/*.test.ts', 'test/browser/**/*.test.ts', SLOW_SYSTEM];

export default defineConfig({
  // Tests import the workspaces' sources. Processes and threads cannot, so every run first builds what has changed.
  ssr: { resolve: { conditions: ['source', 'node'] } },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    globalSetup: ['test/support/build.setup.ts'],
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
          globalSetup: ['test/support/postgres.setup.ts'],
          isolate: false,
        },
      },
      {
        extends: true,
        // The tests that put work on the queue. TEST_QUEUE=redis runs all of the project above on Redis.
        test: {
          name: 'api-redis',
          include: ['apps/api/test/photos.test.ts'],
          globalSetup: ['test/support/postgres.setup.ts'],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'browser', include: [MAIN_JOB], globalSetup: BROWSER } },
      { extends: true, test: { name: 'system', include: ['test/system/**/*.test.ts'], exclude: [SLOW_SYSTEM] } },
      { extends: true, test: { name: 'long', include: LONG, exclude: [MAIN_JOB], globalSetup: BROWSER } },
      { extends: true, test: { name: 'reference', include: ['.ci/reference/*.test.ts'] } },
    ],
  },
});
