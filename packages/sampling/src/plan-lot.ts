import {
  type Level,
  type LotPlans,
  type PlanClass,
  type PlanType,
  Refusal,
  type SamplingPlan,
  type Severity,
  type Standard,
} from '@panelgate/contracts';
import { findPlan } from './find-plan.js';
import { CODE_LETTERS, entryAt, LETTERS, MAX_PERCENT_AQL } from './tables/series.js';

export interface LotPlanRequest {
  lotSize: number;
  standard: Standard;
  level: Level;
  type?: PlanType;
  /** `critical: 0` allows none. `total` is an AQL on all classes together. */
  aql: { critical?: number | undefined; major: number; minor: number; total?: number | undefined };
  /** Normal for a class that is not named. */
  severity?: Partial<Record<PlanClass, Severity>>;
  /** Looks every class up under the letter of the largest sample. */
  commonLetter?: boolean;
  /** Goes on from there to the first letter at which no class meets an arrow, so that all have one sample size. */
  oneSampleSize?: boolean;
  fullInspection?: boolean;
}

function planClass(request: LotPlanRequest, name: PlanClass, aql: number, codeLetter?: string): SamplingPlan {
  if (aql > MAX_PERCENT_AQL) {
    const message = `The ${name} AQL of ${aql} counts defects per hundred units. Lots are judged on defective units, so their AQLs end at 10.`;
    throw new Refusal('invalid', 'aql-counts-defects', message, { aql });
  }
  const { lotSize, standard, level, type, fullInspection } = request;
  const severity = request.severity?.[name];
  return findPlan({ lotSize, standard, level, type, fullInspection, aql, severity, codeLetter });
}

function planClasses(request: LotPlanRequest, codeLetter?: string): LotPlans {
  const { critical, major, minor, total } = request.aql;
  return {
    ...(critical ? { critical: planClass(request, 'critical', critical, codeLetter) } : {}),
    major: planClass(request, 'major', major, codeLetter),
    minor: planClass(request, 'minor', minor, codeLetter),
    ...(total === undefined ? {} : { total: planClass(request, 'total', total, codeLetter) }),
  };
}

function largestRow(plans: LotPlans): number {
  const rows = Object.values(plans).map((plan) => LETTERS.indexOf(plan.planLetter ?? ''));
  return Math.min(Math.max(...rows), CODE_LETTERS.length - 1);
}

/** The look-up under the largest letter can meet another arrow, so it is repeated until none leads further down. */
function underCommonLetter(request: LotPlanRequest, plans: LotPlans): LotPlans {
  const row = largestRow(plans);
  if (row < 0) return plans;
  const common = planClasses(request, entryAt(CODE_LETTERS, row));
  return largestRow(common) > row ? underCommonLetter(request, common) : common;
}

/**
 * An arrow that points up leads back to an Ac 0 plan with a smaller sample. The standard allows the Ac 1 plan below it
 * in its place, and that plan's letter for every class. AQLs too far apart to share a letter keep the common one.
 */
function withOneSampleSize(request: LotPlanRequest, plans: LotPlans): LotPlans {
  const row = largestRow(plans);
  for (const letter of row < 0 ? [] : CODE_LETTERS.slice(row)) {
    const common = planClasses(request, letter);
    if (new Set(Object.values(common).map(({ planLetter }) => planLetter)).size === 1) return common;
  }
  return underCommonLetter(request, plans);
}

/** An AQL of 0 is in no table: none is allowed in the units that the other classes start with. */
function noneAllowed(plans: LotPlans): SamplingPlan {
  const sampleSize = Math.max(...Object.values(plans).map((plan) => entryAt(plan.stages, 0).sampleSize));
  const stages = [{ sampleSize, accept: 0, reject: 1 }];
  return { ...plans.major, codeLetter: null, planLetter: null, type: 'single', severity: 'normal', aql: 0, stages };
}

/** A plan for each class that has an AQL. */
export function planLot(request: LotPlanRequest): LotPlans {
  const own = planClasses(request);
  const common = request.oneSampleSize ? withOneSampleSize : request.commonLetter && underCommonLetter;
  const plans = common ? common(request, own) : own;
  return request.aql.critical === 0 ? { critical: noneAllowed(plans), ...plans } : plans;
}
