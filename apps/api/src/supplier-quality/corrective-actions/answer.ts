import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, dayToColumn } from '../../platform/index.js';
import { daySchema, plantToday } from '../scorecard/scope.js';
import { lockRequest, updateRequest } from './request.js';

const text = proseText(8000).nullable().optional();

/** An absent field is kept as it is, and null empties it. */
export const answerSchema = z.object({
  team: text,
  containment: text,
  rootCause: text,
  action: text,
  prevention: text,
  /** The first day on which corrected lots arrive. */
  effectiveFrom: daySchema.nullable().optional(),
  /** Hands the answer to the owner. Without it, this is a draft that can be added to. */
  submit: z.boolean().optional(),
});
export type Answer = z.infer<typeof answerSchema>;

const NEEDED = {
  containment: 'the containment',
  rootCause: 'the root cause',
  action: 'the corrective action',
  effectiveFrom: 'the day from which corrected lots arrive',
};

/** By the supplier, or by an engineer who has the answer on paper. */
export async function recordAnswer(change: Change, id: string, answer: Answer): Promise<void> {
  const request = await lockRequest(change.tx, id, ['open']);
  const { submit, effectiveFrom, ...texts } = answer;
  const fields = {
    ...texts,
    effectiveFrom: typeof effectiveFrom === 'string' ? dayToColumn(effectiveFrom) : effectiveFrom,
  };
  if (!submit) return updateRequest(change, request, 'drafted', fields);

  const missing = (Object.keys(NEEDED) as (keyof typeof NEEDED)[])
    .filter((name) => (fields[name] === undefined ? request[name] : fields[name]) === null)
    .map((name) => NEEDED[name])
    .join(', ');
  if (missing) throw new Refusal('invalid', 'answer-incomplete', `The answer still needs ${missing}.`, { missing });
  const answeredOn = dayToColumn(await plantToday(change.tx, change.now));
  return updateRequest(change, request, 'answered', { ...fields, answeredOn, status: 'answered', returnNote: null });
}
