import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests read the workspaces' sources, so that they never run against a stale build.
  ssr: { resolve: { conditions: ['source', 'node'] } },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/**/*.test.ts', 'apps/*/test/**/*.test.ts'],
          exclude: ['apps/api/**'],
        },
      },
      { extends: true, test: { name: 'reference', include: ['.ci/reference/*.test.ts'] } },
    ],
  },
});
