import { parseInput, type PlanType, Refusal, type SamplingPlan, type Stage } from '@panelgate/contracts';
import type { z } from 'zod';
import { type PlanRequest, planRequestSchema } from './plan-request.js';
import { codeLetterOf } from './tables/code-letters.js';
import { formatAql } from './tables/series.js';
import { followsIso, type SinglePlan, singlePlan } from './tables/single.js';
import { matchingStages } from './tables/staged.js';
import { zeroAcceptanceSampleSize } from './tables/zero-acceptance.js';

type Request = z.output<typeof planRequestSchema>;

function noTable({ standard, severity, type, aql }: Request, advice: string): Refusal {
  const params = { standard, severity, type, aql: formatAql(aql) };
  const message = `There is no table for ${standard} ${severity} ${type} plans at AQL ${params.aql}: ${advice}.`;
  return new Refusal('invalid', 'no-sampling-table', message, params);
}

function requireLotSize({ lotSize }: Request, needs: string): number {
  if (lotSize === undefined) throw new Refusal('invalid', 'lot-size-needed', `lotSize is missing: ${needs}.`);
  return lotSize;
}

function unletteredPlan({ standard, severity, aql }: Request, sampleSize: number, accept: number): SamplingPlan {
  const stages = [{ sampleSize, accept, reject: accept + 1 }];
  return { codeLetter: null, type: 'single', stages, planLetter: null, standard, severity, aql };
}

/** With every unit seen there is no sampling risk to allow for, so the lot may hold its AQL's share and no more. */
function fullInspectionPlan(request: Request): SamplingPlan {
  const lotSize = requireLotSize(request, '100% inspection needs the size of the lot');
  const accept = Math.floor((lotSize * Math.round(request.aql * 1000)) / 100_000);
  return { ...unletteredPlan(request, lotSize, accept), fullInspection: true };
}

function zeroAcceptancePlan(request: Request): SamplingPlan {
  if (request.type !== 'single') throw noTable(request, 'c=0 plans are single plans');
  if (request.severity !== 'normal') throw noTable(request, 'c=0 plans have normal inspection only');
  const lotSize = requireLotSize(request, 'c=0 plans go by lot size, not by code letter');
  const sampleSize = zeroAcceptanceSampleSize(lotSize, request.aql);
  if (sampleSize === undefined) throw noTable(request, 'the c=0 table ends at AQL 10');
  return unletteredPlan(request, sampleSize, 0);
}

/** Where a table has no plan of the type asked for, it refers to the next simpler type. */
function stagesOf(single: SinglePlan, type: PlanType): { type: PlanType; stages: Stage[] } {
  if (type === 'single') {
    return { type, stages: [{ sampleSize: single.sampleSize, accept: single.accept, reject: single.reject }] };
  }
  const stages = matchingStages(single, type);
  return stages ? { type, stages } : stagesOf(single, type === 'multiple' ? 'double' : 'single');
}

/** A lot too small for its plan is inspected in full, with the same Ac and Re. */
function withinLot(stages: Stage[], lotSize: number): Stage[] {
  let left = lotSize;
  return stages.map((stage) => {
    const sampleSize = Math.min(stage.sampleSize, left);
    left -= sampleSize;
    return { ...stage, sampleSize };
  });
}

/** The plan for one class of defects. Refuses a request that is not valid, or for which there is no table. */
export function findPlan(input: PlanRequest): SamplingPlan {
  const request = parseInput(planRequestSchema, input);
  const { standard, severity, aql } = request;
  if (request.fullInspection) return fullInspectionPlan(request);
  if (standard === 'C0') return zeroAcceptancePlan(request);
  if (followsIso(standard) && request.type !== 'single') {
    throw noTable(request, 'use single plans, or ANSI-Z1.4 for double and multiple ones');
  }
  const codeLetter =
    request.codeLetter ?? codeLetterOf(requireLotSize(request, 'give it or codeLetter'), request.level);
  const single = singlePlan(standard, severity, codeLetter, aql);
  const { type, stages } = stagesOf(single, request.type);
  return {
    codeLetter,
    type,
    stages: withinLot(stages, request.lotSize ?? Infinity),
    planLetter: single.letter,
    standard,
    severity,
    aql,
  };
}

/** The most units that a plan can ask for. */
export function largestSample(plan: Pick<SamplingPlan, 'stages'>): number {
  return plan.stages.reduce((sum, stage) => sum + stage.sampleSize, 0);
}
