import type { TestProject } from 'vitest/node';
import { ROOT, WITHOUT_DASHBOARD } from '../../scripts/setup.js';
import { runBuild } from '../../scripts/turbo.js';

const NEED_DASHBOARD = ['browser', 'system', 'long'];

/** Processes, threads, the Prisma client and the dashboard come from the build, however Vitest was started. */
export default function setup(project: TestProject) {
  const build = () => runBuild(ROOT, NEED_DASHBOARD.includes(project.name) ? [] : WITHOUT_DASHBOARD);
  build();
  project.onTestsRerun(build);
}
