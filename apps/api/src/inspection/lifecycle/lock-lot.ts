import { Refusal } from '@panelgate/contracts';
import { found, type Lot, type Tx } from '../../platform/index.js';

/** Everything that changes a lot or its units takes this lock first, so that people can share a lot. */
export async function lockLot(tx: Tx, id: string): Promise<Lot> {
  await tx.$executeRaw`SELECT 1 FROM "Lot" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.lot.findUnique({ where: { id } }), 'lot');
}

export function lotIsFrozen({ lotNumber }: Lot): Refusal {
  return new Refusal('conflict', 'lot-frozen', `Lot ${lotNumber} is signed. A quality engineer must reopen it first.`, {
    lotNumber,
  });
}

export async function lockOpenLot(tx: Tx, id: string): Promise<Lot> {
  const lot = await lockLot(tx, id);
  if (lot.status !== 'open') throw lotIsFrozen(lot);
  return lot;
}
