import { build, install, runTool, WITHOUT_DASHBOARD } from './setup.js';

install();
build(WITHOUT_DASHBOARD);
await import('./generate-client.js');
for (const project of ['.', 'apps/web']) runTool('typescript/bin/tsc', ['--project', project]);
