import { build, install, runTool, WITHOUT_DASHBOARD } from './setup.js';

install();
build(WITHOUT_DASHBOARD);
await import('./generate-client.js');
// TypeScript 7 checks several times faster. The tools that load the compiler as a library still need 6.
for (const project of ['.', 'apps/web']) runTool('typescript-native/bin/tsc', ['--project', project]);
