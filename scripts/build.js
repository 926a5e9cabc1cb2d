import { build } from './setup.js';

build(process.argv.slice(2));
