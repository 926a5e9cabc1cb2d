export * from './life-table.js';
export * from './logger-table.js';
