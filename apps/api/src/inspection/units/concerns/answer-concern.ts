import { invalidInput, MAX_FINDINGS, proseText, Refusal, roleMay, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import { type Actor, type Attempt, type Change, type Concern, found, type Lot } from '../../../platform/index.js';
import { tooManyPanels } from '../../lifecycle/guards.js';
import { lockLot } from '../../lifecycle/lock-lot.js';
import { assertState } from '../../lifecycle/transitions.js';
import { balanceOf, drawFrom } from '../../stock/balance.js';
import { countKnown } from '../../stock/known-units.js';
import { moveStockAndAudit } from '../../stock/move-stock.js';
import { auditAttempt } from '../attempts/attempts.js';
import { arrivalOf, joinAttempt } from '../attempts/join-attempts.js';
import { mergeAttempt } from '../attempts/merge-attempt.js';
import { judgeUnit } from '../judge-unit.js';
import { obstacleTo, openUnit, serialSchema } from '../open-unit.js';
import { answersOf, closeConcern } from './concerns.js';
import { CONCERN_ANSWERS, kindOf, KINDS, OUTLAST_SIGNATURE, paramsOf } from './kinds.js';

export const answeringSchema = z.object({
  answer: z.enum(CONCERN_ANSWERS),
  reason: proseText(2000),
  /** With `merge`: the places, from 0, of the attempt's findings that the unit does not have already. */
  add: z.array(z.int().min(0)).max(MAX_FINDINGS).optional(),
  /** With `other-panel`: the serial that the attempt was really of. */
  serial: serialSchema.optional(),
  /** With `some-used`: how many cannot be brought back. */
  quantity: z.int().min(1).optional(),
});
export type Answering = z.infer<typeof answeringSchema>;

function assertAnswerable({ role }: Actor, concern: Concern, { answer }: Answering): void {
  const { answers, permission } = KINDS[kindOf(concern)];
  if (role !== null && !roleMay(role, permission))
    throw new Refusal('forbidden', 'not-permitted', `The role ${role} may not do this.`, { role });
  if (!answers.includes(answer)) {
    const params = { answers: answers.join(', ') };
    throw new Refusal('invalid', 'wrong-answer', `The answer to this question is one of: ${params.answers}.`, params);
  }
  if (concern.answer !== answer && !answersOf(concern).includes(answer))
    throw new Refusal('conflict', 'concern-answered', 'This question has been settled since. Look at it again.');
}

async function discard(change: Change, attempt: Attempt, reason: string): Promise<void> {
  await change.tx.attempt.update({ where: { id: attempt.id }, data: { state: 'discarded' } });
  auditAttempt(change, 'attempt.discarded', attempt, { reason });
}

async function moveToPanel(change: Change, attempt: Attempt, serial: string | undefined): Promise<void> {
  if (!serial || serialKey(serial) === attempt.serialKey)
    throw new Refusal('invalid', 'other-serial-needed', "Give the other panel's serial.");
  const arrival = await arrivalOf(change.tx, attempt, serial);
  const obstacle = await obstacleTo(change.tx, arrival.lot, arrival.address, arrival.known);
  if (obstacle) throw obstacle;
  await joinAttempt(change, attempt, arrival);
}

/** An earlier release put goods that had left back on hold. */
async function bookAsGone(change: Change, lotId: string, concern: Concern, reason: string): Promise<void> {
  const lot = await lockLot(change.tx, lotId);
  const act = paramsOf(concern).disposition === 'scrap' ? 'scrap' : 'return';
  const moves = drawFrom(balanceOf(lot), ['held'], act === 'scrap' ? 'scrapped' : 'returned');
  await moveStockAndAudit(change, lot, moves, { act, reason });
}

/** The lot's failure blocked all its panels. Those that are built in already count as released, as they are. */
async function bookAsUsed(change: Change, lot: Lot, concern: Concern, { quantity, reason }: Answering): Promise<void> {
  const balance = balanceOf(lot);
  const { defective } = await countKnown(change.tx, lot);
  const good = Math.max(0, balance.held + balance.rejected + balance.rework - defective);
  const most = Math.min(Number(paramsOf(concern).quantity), balance.held + balance.rejected, good);
  if (!quantity) throw invalidInput('quantity: say how many were used');
  if (quantity > most) throw tooManyPanels(most);
  await moveStockAndAudit(change, lot, drawFrom(balance, ['held', 'rejected'], 'released', quantity), {
    act: 'not-recalled',
    reason,
  });
}

/** A named person's answer, with a reason. The same answer again changes nothing. */
export async function answerConcern(change: Change, id: string, answering: Answering): Promise<void> {
  const { tx } = change;
  const { answer, reason } = answering;
  const { lotId } = found(await tx.concern.findUnique({ where: { id }, select: { lotId: true } }), 'question');
  const lot = await lockLot(tx, lotId);
  const { attempt, ...concern } = await tx.concern.findUniqueOrThrow({ where: { id }, include: { attempt: true } });
  assertAnswerable(change.actor, concern, answering);
  if (concern.answer === answer) return;
  const outlasts = OUTLAST_SIGNATURE.includes(kindOf(concern));
  if (!outlasts && !concern.unitId) assertState('record', lot);
  const open =
    concern.unitId && !outlasts && concern.kind !== 'unplaced-attempt' ? await openUnit(tx, concern.unitId) : null;

  await closeConcern(change, concern, answer, reason);
  if (attempt && answer === 'discard') await discard(change, attempt, reason);
  if (attempt && answer === 'other-panel') await moveToPanel(change, attempt, answering.serial);
  if (attempt && open && answer === 'merge') await mergeAttempt(change, open, attempt, reason, answering.add);
  if (answer === 'gone') await bookAsGone(change, lotId, concern, reason);
  if (answer === 'some-used') await bookAsUsed(change, lot, concern, answering);
  if (open) await judgeUnit(change, open, reason);
}
