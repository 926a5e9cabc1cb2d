import { Refusal, type SamplingPlan } from '@panelgate/contracts';
import { largestSample } from '../find-plan.js';
import { MAX_PERCENT_AQL } from '../tables/series.js';
import { binomialChances, hypergeometricChances, poissonChances } from './distributions.js';

export const OC_MODELS = ['binomial', 'hypergeometric', 'poisson'] as const;
export type OcModel = (typeof OC_MODELS)[number];

/** The standards draw binomial curves, which would show chance where a plan can look at the whole lot. */
export function usualModel(plan: Pick<SamplingPlan, 'stages' | 'aql'>, lotSize: number | undefined): OcModel {
  if (plan.aql > MAX_PERCENT_AQL) return 'poisson';
  return largestSample(plan) === lotSize ? 'hypergeometric' : 'binomial';
}

/** A plan, and how the lots that it meets are modelled. */
export interface OcSubject {
  plan: Pick<SamplingPlan, 'stages' | 'fullInspection'>;
  /** Binomial: a stream of lots. Hypergeometric: one lot of known size. Poisson: defects per unit. */
  model: OcModel;
  lotSize?: number | undefined;
}

/** Qualities and chances are fractions, not percentages. AOQ and ATI assume that rejected lots are screened. */
export interface OperatingPoint {
  /** The fraction defective. For one lot of known size, it is rounded to whole units. */
  quality: number;
  /** The probability of acceptance. A count in a reduced plan's gap accepts. */
  pa: number;
  /** Average outgoing quality. */
  aoq: number;
  /** Average sample number, with every sample that is begun inspected in full. */
  asn: number;
  /** Average total inspection, which needs a lot size. */
  ati: number | null;
}

interface Lots {
  quality: number;
  chances(sampleSize: number, drawn: number, found: number, limit: number): number[];
  /** The fraction defective that an accepted lot passes on. */
  outgoing(drawn: number, found: number): number;
}

function oneLot({ plan, lotSize }: OcSubject, quality: number): Lots {
  if (lotSize === undefined)
    throw new Refusal('invalid', 'lot-size-needed', 'The hypergeometric model needs a lot size.');
  const defectives = Math.round(quality * lotSize);
  if (largestSample(plan) > lotSize)
    throw new Refusal('invalid', 'sample-over-lot', 'The sample is larger than the lot.');
  return {
    quality: defectives / lotSize,
    chances: (size, drawn, found, limit) => hypergeometricChances(size, lotSize - drawn, defectives - found, limit),
    outgoing: (_, found) => (defectives - found) / lotSize,
  };
}

function streamOfLots({ model, lotSize = Infinity }: OcSubject, quality: number): Lots {
  return {
    quality,
    chances: (size, _drawn, _found, limit) =>
      model === 'poisson' ? poissonChances(size * quality, limit) : binomialChances(size, quality, limit),
    outgoing: (drawn) => quality * Math.max(0, 1 - drawn / lotSize),
  };
}

/** Seeing every unit leaves nothing to chance, whatever the model. */
function underFullInspection({ plan }: OcSubject, quality: number): OperatingPoint {
  const lotSize = largestSample(plan);
  const defectives = Math.round(quality * lotSize);
  const pa = defectives <= (plan.stages[0]?.accept ?? 0) ? 1 : 0;
  return { quality: defectives / lotSize, pa, aoq: 0, asn: lotSize, ati: lotSize };
}

/** How a plan performs at one incoming quality: exactly, by following every cumulative count through its stages. */
export function operatingPoint(subject: OcSubject, quality: number): OperatingPoint {
  const { plan, model, lotSize } = subject;
  if (!(quality >= 0 && quality <= (model === 'poisson' ? Number.MAX_VALUE : 1))) {
    throw new Refusal('invalid', 'quality-out-of-range', 'A percent defective must be from 0 to 100.');
  }
  if (plan.fullInspection) return underFullInspection(subject, Math.min(quality, 1));
  const lots = model === 'hypergeometric' ? oneLot(subject, quality) : streamOfLots(subject, quality);
  const sums = { pa: 0, aoq: 0, asn: 0, inspectedInAccepted: 0 };
  let undecided = new Map([[0, 1]]);
  let drawn = 0;
  for (const [index, { sampleSize, accept, reject }] of plan.stages.entries()) {
    const acceptsUpTo = index === plan.stages.length - 1 ? reject - 1 : (accept ?? -1);
    const stillUndecided = new Map<number, number>();
    for (const [before, reached] of undecided) {
      sums.asn += reached * sampleSize;
      for (const [added, chance] of lots.chances(sampleSize, drawn, before, reject - before).entries()) {
        const [found, weight] = [before + added, reached * chance];
        if (weight === 0) continue;
        if (found > acceptsUpTo) {
          stillUndecided.set(found, (stillUndecided.get(found) ?? 0) + weight);
          continue;
        }
        sums.pa += weight;
        sums.aoq += weight * lots.outgoing(drawn + sampleSize, found);
        sums.inspectedInAccepted += weight * (drawn + sampleSize);
      }
    }
    undecided = stillUndecided;
    drawn += sampleSize;
  }
  const pa = Math.min(sums.pa, 1);
  const ati = lotSize === undefined ? null : sums.inspectedInAccepted + (1 - pa) * lotSize;
  return { quality: lots.quality, pa, aoq: sums.aoq, asn: sums.asn, ati };
}
