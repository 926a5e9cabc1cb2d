export * from './distributions.js';
export * from './proportion.js';
export * from './quality/index.js';
