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

/** Two lots, always in the order of their ids, so that two acts on the same pair cannot wait for each other. */
export async function lockLots(tx: Tx, one: string, other: string): Promise<void> {
  for (const id of [one.toLowerCase(), other.toLowerCase()].sort()) await lockLot(tx, id);
}
