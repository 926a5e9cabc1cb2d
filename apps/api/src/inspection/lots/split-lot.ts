import { lineOfText, proseText, Refusal } from '@panelgate/contracts';
import { MAX_LOT_SIZE } from '@panelgate/sampling';
import { z } from 'zod';
import { type Change, dayFromColumn } from '../../platform/index.js';
import { lockLotFor } from '../lifecycle/lock-lot.js';
import { checkOf, receiptCheckSchema } from '../lifecycle/receipt-check.js';
import { assertEngineer } from '../lifecycle/signers.js';
import { totalOf } from '../stock/balance.js';
import { recordReceiptCheck } from './check-receipt.js';
import { correctReceipt } from './correct-receipt.js';
import { receiveLot } from './receive-lot.js';

const partSchema = z.object({
  dateCode: lineOfText(20),
  quantity: z.int().min(1).max(MAX_LOT_SIZE),
  /** The delivery's own, followed by the date code, when absent. */
  lotNumber: lineOfText(100).optional(),
});

export const splitSchema = z.object({
  /** They add up to the lot. The first stays this lot, with the units that it has. */
  parts: z.array(partSchema).min(2).max(50),
  reason: proseText(2000).default('Several date codes'),
});
export type Split = z.infer<typeof splitSchema>;

/** Makes a lot of each date code in a delivery, each with its own plan. Returns their ids. */
export async function splitLot(change: Change, id: string, { parts, reason }: Split): Promise<string[]> {
  const { tx } = change;
  const lot = await lockLotFor(tx, id, 'split');
  const [first, ...others] = parts;
  const total = totalOf(parts);
  if (!first || total !== lot.quantity) {
    const message = `The parts add up to ${total}, and the lot has ${lot.quantity} panels.`;
    throw new Refusal('conflict', 'parts-differ', message, { total, quantity: lot.quantity });
  }
  // The other parts would start afresh, with nothing of what the sample has shown against them.
  if (lot.recommendation === 'reject') assertEngineer(change.actor);
  await correctReceipt(change, id, { ...first, reason }, 'split');
  const { name: supplier } = await tx.supplier.findUniqueOrThrow({ where: { id: lot.supplierId } });
  const common = {
    supplier,
    module: lot.moduleId,
    receivedOn: dayFromColumn(lot.receivedOn),
    confirmDate: true,
    orderNumber: lot.orderNumber ?? undefined,
    unitsPerCarton: lot.unitsPerCarton ?? undefined,
    resubmissionOf: lot.resubmissionOfId ?? undefined,
    practice: lot.practice,
  };
  const made = [];
  for (const { dateCode, quantity, lotNumber = `${lot.lotNumber.slice(0, 79)}/${dateCode}` } of others)
    made.push(await receiveLot(change, { ...common, dateCode, quantity, lotNumber }, lot.splitFromId ?? lot.id));
  const check = checkOf(lot);
  // What was found of the cartons and the papers holds for every part. The count was of the whole.
  const shared = check && {
    ...receiptCheckSchema.parse(check),
    deliveryNoteQuantity: undefined,
    countedQuantity: undefined,
  };
  const ids = [lot.id, ...made.map((part) => part.id)];
  for (const [index, { dateCode }] of shared ? parts.entries() : [])
    await recordReceiptCheck(change, ids[index] ?? id, { ...shared, dateCodes: [dateCode], reason });
  const details = { reason, parts: made.map(({ id: lotId, lotNumber, quantity }) => ({ lotId, lotNumber, quantity })) };
  change.audit({ action: 'lot.split', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
  return ids;
}
