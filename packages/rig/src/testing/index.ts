export * from './transcript.js';
export * from './virtual-clock.js';
