import { lineOfText, Refusal, serialKey, type AuditAction } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { specOfRevision } from '../../catalog/index.js';
import { type Change, found, type Lot, type Tx, type Unit } from '../../platform/index.js';
import { lockLot, lotIsFrozen } from '../lifecycle/lock-lot.js';

export const serialSchema = lineOfText(100);

/** A unit that may be changed, with its lot locked. */
export interface OpenUnit {
  unit: Unit;
  lot: Lot;
  spec: ModuleSpec;
}

export interface UnitAddress {
  lotId: string;
  serial: string;
  /** Names a lab's read-out of that serial, which stands outside the lot's sample. */
  readout?: string;
}

/** A signature freezes the sample, and the end of a sort its units. The lab works on after both. */
export function isChangeable({ purpose }: Pick<Unit, 'purpose'>, { status }: Pick<Lot, 'status'>): boolean {
  return purpose === 'readout' || status === 'open' || (purpose === 'sort' && status === 'sorting');
}

async function opened(tx: Tx, unit: Unit, lot: Lot): Promise<OpenUnit> {
  if (!isChangeable(unit, lot)) throw lotIsFrozen(lot);
  return { unit, lot, spec: (await specOfRevision(tx, lot.specRevisionId)).spec };
}

/** The unit as it is once its lot is locked, frozen or not. */
export async function lockUnit(tx: Tx, id: string): Promise<{ unit: Unit; lot: Lot }> {
  const { lotId } = found(await tx.unit.findUnique({ where: { id }, select: { lotId: true } }), 'unit');
  const lot = await lockLot(tx, lotId);
  return { unit: await tx.unit.findUniqueOrThrow({ where: { id } }), lot };
}

export async function openUnit(tx: Tx, id: string): Promise<OpenUnit> {
  const { unit, lot } = await lockUnit(tx, id);
  return opened(tx, unit, lot);
}

export function findUnit(tx: Tx, { lotId, serial, readout = '' }: UnitAddress): Promise<Unit | null> {
  return tx.unit.findUnique({ where: { lotId_serialKey_readout: { lotId, serialKey: serialKey(serial), readout } } });
}

export function serialTaken({ id, serial, createdBy }: Unit): Refusal {
  const message = `${serial} is in this lot already, entered by ${createdBy}.`;
  return new Refusal('conflict', 'serial-taken', message, { serial, by: createdBy, unitId: id });
}

async function addUnit(change: Change, lot: Lot, { serial, readout = '' }: UnitAddress): Promise<Unit> {
  const { tx } = change;
  const purpose = readout ? 'readout' : lot.status === 'sorting' ? 'sort' : 'sample';
  if (!isChangeable({ purpose }, lot)) throw lotIsFrozen(lot);
  if (!readout && (await tx.unit.count({ where: { lotId: lot.id, readout: '' } })) >= lot.quantity) {
    const { quantity } = lot;
    throw new Refusal('conflict', 'lot-exhausted', `All ${quantity} units of this lot are entered already.`, {
      quantity,
    });
  }
  const position = purpose === 'sample' ? (await tx.unit.count({ where: { lotId: lot.id, purpose } })) + 1 : null;
  const made = { simulated: lot.simulated, createdAt: change.now, createdBy: change.actor.name };
  const unit = await tx.unit.create({
    data: { lotId: lot.id, serial, serialKey: serialKey(serial), purpose, readout, position, ...made },
  });
  change.audit({
    action: 'unit.added',
    subject: 'unit',
    subjectId: unit.id,
    lotId: lot.id,
    details: { serial, purpose, position },
  });
  return unit;
}

/** The lot's unit of that serial, added at the end of the draw if it is new. End the change with `judgeUnit`. */
export async function openUnitAt(
  change: Change,
  address: UnitAddress,
  existing: 'reuse' | 'refuse' = 'reuse',
): Promise<OpenUnit> {
  const lot = await lockLot(change.tx, address.lotId);
  const known = await findUnit(change.tx, address);
  if (known && existing === 'refuse') throw serialTaken(known);
  return opened(change.tx, known ?? (await addUnit(change, lot, address)), lot);
}

export function auditUnit(
  change: Change,
  { id, lotId, serial }: Unit,
  action: AuditAction<'unit'>,
  details: object,
): void {
  change.audit({ action, subject: 'unit', subjectId: id, lotId, details: { serial, ...details } });
}
