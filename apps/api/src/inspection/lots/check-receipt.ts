import { proseText, Refusal } from '@panelgate/contracts';
import type { z } from 'zod';
import { type Change, PLANT_SETTINGS, readSettings, toJson } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { receiptCheckSchema, receiptProblemsOf } from '../lifecycle/receipt-check.js';
import { applyAct } from '../lifecycle/write-lot.js';

export const receiptCheckingSchema = receiptCheckSchema.extend({
  /** Needed to take a problem off an earlier check. */
  reason: proseText(2000).optional(),
});
export type ReceiptChecking = z.infer<typeof receiptCheckingSchema>;

export async function recordReceiptCheck(
  change: Change,
  lotId: string,
  { reason, ...check }: ReceiptChecking,
): Promise<void> {
  const { tx, actor, now } = change;
  const lot = await lockLot(tx, lotId);
  const { dateCodeMonths: oldestMonths } = await readSettings(tx, PLANT_SETTINGS);
  const receiptCheck = { ...check, by: actor.name, at: now.toISOString(), oldestMonths };
  const problems = receiptProblemsOf(await applyAct(tx, lot, 'check-receipt', { receiptCheck: toJson(receiptCheck) }));
  if (!reason && receiptProblemsOf(lot).some(({ code }) => !problems.some((problem) => problem.code === code)))
    throw new Refusal('invalid', 'reason-needed-for-problem', 'Taking a problem off the receipt check needs a reason.');
  const details = { receiptCheck, problems: problems.map(({ message }) => message), reason };
  change.audit({ action: 'lot.receipt-checked', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
}
