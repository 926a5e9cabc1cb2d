export * from './panel/index.js';
