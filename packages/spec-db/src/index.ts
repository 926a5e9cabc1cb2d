export * from './catalogue.js';
export * from './schema/common.js';
export * from './schema/criteria.js';
export * from './schema/electrical.js';
export * from './schema/inspection.js';
export * from './schema/module-spec.js';
export * from './schema/optical.js';
export * from './schema/reliability.js';
