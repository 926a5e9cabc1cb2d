export { type DrawRequest, drawSample } from './draw-sample.js';
export { findPlan, largestSample } from './find-plan.js';
export { type LotPlanRequest, planLot } from './plan-lot.js';
export { MAX_LOT_SIZE, type PlanRequest, planRequestSchema } from './plan-request.js';
export { AQLS, CODE_LETTERS, formatAql, MAX_PERCENT_AQL } from './tables/series.js';
export { followsIso } from './tables/single.js';
export { tallyLot } from './tally-lot.js';
