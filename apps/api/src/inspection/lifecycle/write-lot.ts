import type { SupplierChange } from '../../catalog/index.js';
import type { Change, Lot, Prisma, Tx } from '../../platform/index.js';
import { type LotAct, statusAfter } from './transitions.js';

// The only code that writes a lot's row. But for a new one, the caller holds its lock.

export type BalanceColumns = Pick<
  Lot,
  'releasedQuantity' | 'rejectedQuantity' | 'labQuantity' | 'reworkQuantity' | 'returnedQuantity' | 'scrappedQuantity'
>;

export function createLot(
  tx: Tx,
  data: Omit<Prisma.LotUncheckedCreateInput, 'status' | keyof BalanceColumns>,
): Promise<Lot> {
  return tx.lot.create({ data });
}

/** Takes the lot through an act of the transition table. */
export function applyAct(
  tx: Tx,
  lot: Lot,
  act: LotAct,
  data: Partial<Omit<Prisma.LotUncheckedUpdateInput, 'id' | 'status' | keyof BalanceColumns>> = {},
): Promise<Lot> {
  return tx.lot.update({ where: { id: lot.id }, data: { ...data, status: statusAfter(act, lot) } });
}

export async function writeTally(
  tx: Tx,
  id: string,
  data: Pick<Lot, 'recommendation' | 'sampleSize' | 'unitCount'>,
): Promise<void> {
  await tx.lot.update({ where: { id }, data, select: { id: true } });
}

/** For the ledger alone. */
export function writeBalance(
  tx: Tx,
  id: string,
  data: BalanceColumns & Pick<Lot, 'unrecordedDefectives' | 'quantity'>,
): Promise<Lot> {
  return tx.lot.update({ where: { id }, data });
}

/** Simulated evidence marks the whole lot, wherever it shows. In a real plant that makes it a practice lot, for good. */
export async function markLotSimulated(change: Change, { id }: Pick<Lot, 'id'>): Promise<void> {
  const data = { simulated: true, practice: !change.demo };
  const { count } = await change.tx.lot.updateMany({ where: { id, simulated: false }, data });
  if (count > 0 && data.practice)
    change.audit({ action: 'lot.made-practice', subject: 'lot', subjectId: id, lotId: id });
}

/** A merge of suppliers changes whose a lot is and nothing that was signed, so it needs no reopening. Returns the lots that moved. */
export async function moveLots(
  change: Change,
  { fromId, toId, lotIds, reason }: SupplierChange,
): Promise<Pick<Lot, 'id' | 'moduleId'>[]> {
  const lots = await change.tx.$queryRaw<Pick<Lot, 'id' | 'moduleId'>[]>`
    UPDATE "Lot" SET "supplierId" = ${toId}::uuid WHERE "supplierId" = ${fromId}::uuid AND id = ANY(${lotIds}::uuid[]) RETURNING id, "moduleId"`;
  const details = { supplierId: toId, before: fromId, reason };
  for (const { id } of lots)
    change.audit({ action: 'lot.supplier-changed', subject: 'lot', subjectId: id, lotId: id, details });
  return lots;
}
