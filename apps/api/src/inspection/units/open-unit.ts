import { lineOfText, Refusal, serialKey, type AuditAction } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { specOfRevision } from '../../catalog/index.js';
import { type Change, found, type Lot, type Tx, type Unit, type UnitPurpose } from '../../platform/index.js';
import { lotIsFrozen } from '../lifecycle/guards.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { markLotSimulated } from '../lifecycle/write-lot.js';
import { placeInDraw } from './draw-place.js';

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
  /** When it was taken in hand, where that was before now. */
  drawnAt?: Date | null | undefined;
}

/** A signature freezes the sample, and the end of a sort its units. The lab works on after both. */
export function isChangeable({ purpose }: Pick<Unit, 'purpose'>, { status }: Pick<Lot, 'status'>): boolean {
  if (purpose === 'excluded') return false;
  return purpose === 'readout' || status === 'open' || (purpose === 'sort' && status === 'sorting');
}

function whyFrozen(unit: Unit | null, lot: Lot): Refusal {
  if (unit?.purpose !== 'excluded' || lot.status !== 'open') return lotIsFrozen(lot);
  const { serial } = unit;
  return new Refusal('conflict', 'unit-excluded', `${serial} was excluded from this lot. Take it back in first.`, {
    serial,
  });
}

async function opened(tx: Tx, unit: Unit, lot: Lot): Promise<OpenUnit> {
  if (!isChangeable(unit, lot)) throw whyFrozen(unit, lot);
  return { unit, lot, spec: (await specOfRevision(tx, lot.specRevisionId)).spec };
}

/** The unit as it is once its lot is locked, frozen or not. */
export async function lockUnit(tx: Tx, id: string): Promise<{ unit: Unit; lot: Lot }> {
  const { lotId } = found(await tx.unit.findUnique({ where: { id }, select: { lotId: true } }), 'unit');
  const lot = await lockLot(tx, lotId);
  const unit = await tx.unit.findUniqueOrThrow({ where: { id } });
  // It was moved to another lot while this waited.
  return unit.lotId === lot.id ? { unit, lot } : lockUnit(tx, id);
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

function purposeOf({ status }: Lot, readout: string): UnitPurpose {
  return readout ? 'readout' : status === 'sorting' ? 'sort' : 'sample';
}

/** Why the lot takes no evidence under that address now, if it does not. `known` is the unit that it has there. */
export async function obstacleTo(
  tx: Tx,
  lot: Lot,
  { readout = '' }: UnitAddress,
  known: Unit | null,
): Promise<Refusal | null> {
  if (!isChangeable(known ?? { purpose: purposeOf(lot, readout) }, lot)) return whyFrozen(known, lot);
  const { quantity } = lot;
  if (
    known ||
    readout ||
    (await tx.unit.count({ where: { lotId: lot.id, purpose: { in: ['sample', 'sort'] } } })) < quantity
  )
    return null;
  return new Refusal('conflict', 'lot-exhausted', `All ${quantity} units of this lot are entered already.`, {
    quantity,
  });
}

/** Runs that were stopped before the lot had a unit of that serial belong to it too. */
export async function adoptAttempts(tx: Tx, { id: unitId, lotId, serialKey: key, readout }: Unit): Promise<void> {
  await tx.attempt.updateMany({ where: { lotId, unitId: null, serialKey: key, readout }, data: { unitId } });
}

async function addUnit(change: Change, lot: Lot, { serial, readout = '', drawnAt }: UnitAddress): Promise<Unit> {
  const { tx } = change;
  const purpose = purposeOf(lot, readout);
  const position = purpose === 'sample' ? await placeInDraw(change, lot, serial, drawnAt) : null;
  const made = { simulated: lot.simulated, createdAt: change.now, createdBy: change.actor.name };
  const unit = await tx.unit.create({
    data: { lotId: lot.id, serial, serialKey: serialKey(serial), purpose, readout, position, drawnAt, ...made },
  });
  await adoptAttempts(tx, unit);
  change.audit({
    action: 'unit.added',
    subject: 'unit',
    subjectId: unit.id,
    lotId: lot.id,
    details: { serial, purpose, position },
  });
  return unit;
}

/** Opens `known`, or adds the unit. The lot must be locked, and `obstacleTo` have found nothing. */
export async function openOrAdd(change: Change, lot: Lot, address: UnitAddress, known: Unit | null): Promise<OpenUnit> {
  return opened(change.tx, known ?? (await addUnit(change, lot, address)), lot);
}

/** The lot's unit of that serial, added to the draw if it is new. End the change with `judgeUnit`. */
export async function openUnitAt(change: Change, address: UnitAddress): Promise<OpenUnit> {
  const lot = await lockLot(change.tx, address.lotId);
  const known = await findUnit(change.tx, address);
  const obstacle = await obstacleTo(change.tx, lot, address, known);
  if (obstacle) throw obstacle;
  return openOrAdd(change, lot, address, known);
}

export async function markSimulated(change: Change, { unit, lot }: OpenUnit): Promise<void> {
  await change.tx.unit.update({ where: { id: unit.id }, data: { simulated: true }, select: { id: true } });
  if (unit.purpose !== 'readout') await markLotSimulated(change, lot);
}

export function auditUnit(
  change: Change,
  { id, lotId, serial }: Unit,
  action: AuditAction<'unit'>,
  details: object,
): void {
  change.audit({ action, subject: 'unit', subjectId: id, lotId, details: { serial, ...details } });
}

/** For a panel that has no serial. The lot must be locked. */
export async function nextSampleNumber(tx: Tx, lotId: string): Promise<string> {
  const [row] = await tx.$queryRaw<{ last: number }[]>`
    SELECT greatest(
      (SELECT count(*) FROM "Unit" WHERE "lotId" = ${lotId}::uuid AND readout = ''),
      (SELECT max(substring(serial FROM '^#(\\d{1,9})$')::int) FROM (
        SELECT serial FROM "Unit" WHERE "lotId" = ${lotId}::uuid UNION ALL SELECT serial FROM "Attempt" WHERE "lotId" = ${lotId}::uuid) named)
    )::int AS last`;
  return `#${(row?.last ?? 0) + 1}`;
}
