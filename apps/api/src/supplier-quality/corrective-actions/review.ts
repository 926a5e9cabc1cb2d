import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, dayToColumn } from '../../platform/index.js';
import { daySchema } from '../scorecard/scope.js';
import { checkEffectiveness } from './effectiveness.js';
import { lockRequest, UNFINISHED, updateRequest } from './request.js';

const note = proseText(4000);

export const reviewSchema = z.discriminatedUnion('step', [
  /** Starts the check against the next lots. */
  z.object({ step: z.literal('accept') }),
  z.object({ step: z.literal('return'), note, answerDue: daySchema }),
  z.object({ step: z.literal('close'), effective: z.boolean(), note: note.optional() }),
  z.object({ step: z.literal('cancel'), note }),
]);
export type Review = z.infer<typeof reviewSchema>;

async function close(change: Change, id: string, effective: boolean, closingNote?: string): Promise<void> {
  const request = await lockRequest(change.tx, id, effective ? ['verifying'] : UNFINISHED);
  const shown = (await checkEffectiveness(change.tx, request))?.result;
  if (shown !== (effective ? 'effective' : 'recurred') && !closingNote) {
    throw new Refusal(
      'invalid',
      'closing-needs-note',
      'The next lots do not show this result, so closing needs a note.',
    );
  }
  await updateRequest(change, request, 'closed', { status: 'closed', effective, closingNote, closedAt: change.now });
}

export async function reviewRequest(change: Change, id: string, review: Review): Promise<void> {
  const { tx } = change;
  switch (review.step) {
    case 'accept':
      return updateRequest(change, await lockRequest(tx, id, ['answered']), 'accepted', { status: 'verifying' });
    case 'return':
      return updateRequest(change, await lockRequest(tx, id, ['answered', 'verifying']), 'returned', {
        status: 'open',
        returnNote: review.note,
        answerDue: dayToColumn(review.answerDue),
        answeredOn: null,
      });
    case 'close':
      return close(change, id, review.effective, review.note);
    case 'cancel':
      return updateRequest(change, await lockRequest(tx, id, UNFINISHED), 'cancelled', {
        status: 'cancelled',
        closingNote: review.note,
        closedAt: change.now,
      });
  }
}
