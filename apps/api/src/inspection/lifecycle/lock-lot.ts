import { found, type Lot, type Tx } from '../../platform/index.js';
import { assertState, type LotAct } from './transitions.js';

/** Everything that changes a lot or its units takes this lock first, so that people can share a lot. */
export async function lockLot(tx: Tx, id: string): Promise<Lot> {
  await tx.$executeRaw`SELECT 1 FROM "Lot" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.lot.findUnique({ where: { id } }), 'lot');
}

/** The lot, locked, if its state allows the act. */
export async function lockLotFor(tx: Tx, id: string, act: LotAct): Promise<Lot> {
  const lot = await lockLot(tx, id);
  assertState(act, lot);
  return lot;
}
