import { install, runTool } from './setup.js';

// The long tests run apart, so that `npm test` stays under 12 minutes. CI runs both.
const isLong = process.argv.includes('--long');
const projects = isLong ? ['long'] : ['unit', 'api', 'api-redis', 'browser', 'system'];
const args = process.argv.slice(2).filter((arg) => arg !== '--long');

install();
runTool('vitest/vitest.mjs', ['run', ...projects.map((name) => `--project=${name}`), ...args]);
