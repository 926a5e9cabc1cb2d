import { build, install } from './setup.js';

install();
build();
// In this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'serve');
await import(new URL('../apps/cli/bin/panelgate.js', import.meta.url).href);
