export * from './clock.js';
export * from './fault.js';
export * from './transport/connection.js';
export * from './transport/dial.js';
export * from './transport/link.js';
export * from './chambers/index.js';
