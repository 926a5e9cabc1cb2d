export * from './exposure.js';
export { MAX_JOBS, planLab } from './plan.js';
export type * from './problem.js';
export { isAttended, sharingKey, stressMinutes } from './stress.js';
export { findSuitable } from './suitability.js';
export { workingPeriods } from './working-time.js';
