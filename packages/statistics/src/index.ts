export * from './distributions.js';
export * from './proportion.js';
