export { type DrawRequest, drawSample } from './draw-sample.js';
export { findPlan, largestSample } from './find-plan.js';
export { type LotPlanRequest, planLot } from './plan-lot.js';
export { MAX_LOT_SIZE, type PlanRequest, planRequestSchema } from './plan-request.js';
export { AQLS, CODE_LETTERS, formatAql, MAX_PERCENT_AQL } from './tables/series.js';
export { followsIso } from './tables/single.js';
export { tallyLot } from './tally-lot.js';
export {
  OC_MODELS,
  type OcModel,
  type OcSubject,
  type OperatingPoint,
  operatingPoint,
  usualModel,
} from './oc/operating-point.js';
export { formatChance, formatQuality } from './oc/percentages.js';
export { curveEnd, ocCurve, type PlanRisks, planRisks, qualityAt } from './oc/risks.js';
export type { LotResult, SwitchingEvent, SwitchingRules } from './switching/history.js';
export { replaySwitching, type SwitchingReplay, type SwitchingStep } from './switching/replay.js';
export { LEFT_OUT_REASONS, type LeftOut } from './switching/transitions.js';
export { limitNumber } from './tables/limit-numbers.js';
