export * from './agent.js';
export * from './durable.js';
export * from './rig-file.js';
export * from './server-link.js';
export * from './spool.js';
export * from './work.js';
