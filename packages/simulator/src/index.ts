export * from './panel/index.js';
export * from './chambers/index.js';
