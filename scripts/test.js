import { build, install, runTool } from './setup.js';

install();
build();
runTool('vitest/vitest.mjs', ['run', '--project=!reference', ...process.argv.slice(2)]);
