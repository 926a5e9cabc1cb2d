export * from './bench/index.js';
export * from './chambers/index.js';
export * from './panel/index.js';
