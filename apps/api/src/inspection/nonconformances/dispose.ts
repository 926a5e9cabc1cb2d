import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change, Lot, Nonconformance, Tx } from '../../platform/index.js';
import { tooManyPanels } from '../lifecycle/guards.js';
import { type Signers, signLot } from '../lifecycle/signers.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { balanceOf, drawFrom, type Move, movesFor, movesOut, totalOf } from '../stock/balance.js';
import { countKnown } from '../stock/known-units.js';
import { type Moved, moveStock, toldOf } from '../stock/move-stock.js';
import {
  type Disposition,
  dispositionSchema,
  lockNonconformance,
  type Part,
  partsOf,
  remainingOf,
} from './nonconformances.js';

export const disposalSchema = z.object({
  disposition: dispositionSchema,
  reason: proseText(2000).optional(),
  /** For a part of the goods. All that are left when absent; a sort always takes all. */
  quantity: z.int().min(1).optional(),
  /** What the signer saw as `remaining`. If it differs, nothing is signed, so a repeat cannot move a part twice. */
  remaining: z.int().min(0).optional(),
});
export type Disposal = z.infer<typeof disposalSchema>;

/** Among the rejected panels alone: what is released, on hold or in rework stays where it is. */
async function rejectedMoves(
  tx: Tx,
  lot: Lot,
  disposition: Disposition,
  quantity: number,
  isLast: boolean,
): Promise<Move[]> {
  const { rejected, rework, held, ...others } = balanceOf(lot);
  const pile = { ...others, rejected, released: 0, held: 0, rework: 0 };
  if (disposition !== 'sort' && disposition !== 'use-as-is') return movesOut(pile, disposition, quantity);
  const { defective, unsettled } = await countKnown(tx, lot);
  const known = { defective: Math.max(0, defective - rework), unsettled: Math.max(0, unsettled - held) };
  if (isLast) return movesFor(disposition === 'sort' ? 'sort' : 'concession', pile, known);
  const usable = Math.max(0, rejected - known.defective - known.unsettled);
  if (quantity > usable) throw tooManyPanels(usable);
  return drawFrom(pile, ['rejected'], 'released', quantity);
}

async function moveGoods(
  change: Change,
  report: Nonconformance,
  locked: Lot,
  part: Part,
  isLast: boolean,
  reason?: string,
): Promise<Moved | null> {
  const { disposition, quantity, by } = part;
  const cause = { act: disposition, actId: report.id, reason, by };
  if (report.source === 'inspection') {
    const lot = await applyAct(change.tx, locked, disposition === 'sort' ? 'sort-rejected' : 'dispose');
    return moveStock(change, lot, await rejectedMoves(change.tx, lot, disposition, quantity, isLast), cause);
  }
  if (report.source !== 'line' || disposition === 'sort' || disposition === 'use-as-is') return null;
  return moveStock(change, locked, movesOut({ ...balanceOf(locked), rework: 0 }, disposition, quantity), cause);
}

function assertDisposable(
  report: Nonconformance,
  left: number,
  { disposition, reason, quantity, remaining }: Disposal,
): void {
  if (disposition === 'use-as-is' && !reason)
    throw new Refusal('invalid', 'reason-needed-to-use', 'Using rejected goods as they are needs a reason.');
  if (report.disposition || report.withdrawnAt)
    throw new Refusal(
      'conflict',
      'nonconformance-closed',
      'This nonconformance has a disposition already, or was withdrawn.',
    );
  if (remaining !== undefined && remaining !== left)
    throw new Refusal(
      'conflict',
      'lot-changed',
      'The lot has changed since you looked at it. Look again before you sign.',
    );
  if ((quantity ?? 0) > left) throw tooManyPanels(left);
  if (disposition === 'sort' && (quantity ?? left) < left)
    throw new Refusal('invalid', 'sort-takes-all', 'A sort takes all that are left. Sign the other parts first.');
  if (report.source === 'line' && (disposition === 'sort' || disposition === 'use-as-is'))
    throw new Refusal(
      'conflict',
      'failed-panels-unusable',
      'Panels that failed on the line are returned, reworked or scrapped. If they did not fail, withdraw the report.',
    );
}

/** Signs what becomes of rejected goods, or of a part of them, and moves them. The lot's rejection stands. */
export async function dispose(change: Change, id: string, disposal: Disposal, signers: Signers): Promise<void> {
  const { tx, now } = change;
  const { disposition, reason } = disposal;
  const { report, lot } = await lockNonconformance(tx, id);
  const { lotId, number } = report;
  const left = remainingOf(report, lot);
  assertDisposable(report, left, disposal);
  const quantity = disposal.quantity ?? left;
  const isLast = quantity === left;
  const part = { disposition, quantity, by: signers[0].name, at: now.toISOString() };
  const parts = [...partsOf(report), part];
  const moved = await moveGoods(change, report, lot, part, isLast, reason);

  const sumOf = (name: Disposition): number => totalOf(parts.filter((each) => each.disposition === name));
  const largest = parts.map((each) => each.disposition).sort((a, b) => sumOf(b) - sumOf(a))[0];
  await tx.nonconformance.update({
    where: { id },
    data: { parts, ...(isLast && { disposition: largest, disposedAt: now }) },
  });
  const details = { number, disposition, quantity, reason };
  change.audit({
    action: isLast ? 'nonconformance.disposed' : 'nonconformance.part-disposed',
    subject: 'nonconformance',
    subjectId: report.id,
    lotId,
    details: { ...details, part, ...(isLast && { largest }), ...(moved && toldOf(moved)) },
  });
  await signLot(change, lotId, signers, {
    meaning: `dispose-${disposition}`,
    reason,
    content: { nonconformanceId: id, ...details },
  });
}
