import { build, install, runTool } from './setup.js';

// The long tests take four minutes more, which would put CI over its quarter of an hour.
const isLong = process.argv.includes('--long');
const projects = isLong ? ['long'] : ['unit', 'api', 'api-redis', 'browser', 'system'];
const args = process.argv.slice(2).filter((arg) => arg !== '--long');

install();
build();
runTool('vitest/vitest.mjs', ['run', ...projects.map((name) => `--project=${name}`), ...args]);
