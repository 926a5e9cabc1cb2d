export * from './distributions.js';
export * from './proportion.js';
export * from './quality/index.js';
export * from './life/index.js';
