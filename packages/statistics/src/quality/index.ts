export * from './bins.js';
export * from './capability.js';
export * from './defective-rate.js';
export * from './grade.js';
export * from './p-chart.js';
export * from './positions.js';
