import { type MessageParams, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { sentencesFrom } from '../sentences.js';

/** The English ICU template of each error and warning about a spec, by its code. */
export const SPEC_PROBLEM_MESSAGES = {
  'spec-duplicate': '"{value}" is used twice',
  'spec-unknown-reference': '"{value}" is not defined; the choices are: {choices}',
  'spec-needs-max': 'a counted row needs the number that it allows',
  'spec-stray-max': 'only a counted row has a number; this one is not used',
  'spec-empty-interval': 'no size lies in this range',
  'spec-double-edge': 'a range has one lower and one upper edge',
  'spec-overlap-readings': 'a doubt over overlapping rows needs the readings "lenient" and "strict"',
  'spec-too-many-readings': 'the open readings make {count} combinations; the limit is {limit}',
  'spec-missing-step': '{target} has no step',
  'spec-beyond-absolute': '{value} is beyond the absolute maximum rating of {limit}',
  'spec-outside-operating': 'the typical value, {value}, is outside the operating range',
  'spec-wrong-kinds': 'this type of rule cannot judge {kinds}',
  'spec-empty-zone': 'the zone has no area',
  'spec-bands-overlap': 'rows {first} and {second} overlap; the stricter will be applied',
  'spec-bands-gap': 'no row covers {size}; such a mark will need a review',
  'spec-pitch-mismatch': '{pixels} pixels at {pitch} mm make {product} mm, not the {active} mm of the active area',
  'spec-out-of-order': '{first} ({firstValue}) is above {second} ({secondValue})',
  'spec-timing-sum': 'the typical parts add up to {sum}, not {total}',
  'spec-outline-too-small': 'the outline is smaller than the active area',
  'spec-point-outside': 'the point is outside the active area',
  'spec-kind-unjudged': 'no rule names {kind}, so it will always pass',
  'spec-class-without-aql': 'critical defects have no AQL',
} as const;

export const specProblemSchema = sentenceSchema.extend({ field: z.string() }).meta({ id: 'SpecProblem' });
export type SpecProblem = z.infer<typeof specProblemSchema>;

const sentence = sentencesFrom(SPEC_PROBLEM_MESSAGES);

export function problem(
  field: string,
  code: keyof typeof SPEC_PROBLEM_MESSAGES,
  params: MessageParams = {},
): SpecProblem {
  return { field, ...sentence(code, params) };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Every object in a spec, with its field's name. */
export function* recordsIn(value: unknown, field = ''): Generator<[string, Record<string, unknown>]> {
  if (typeof value !== 'object' || value === null) return;
  if (isRecord(value)) yield [field, value];
  for (const [key, child] of Object.entries(value)) yield* recordsIn(child, field ? `${field}.${key}` : key);
}
