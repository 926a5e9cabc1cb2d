import { isDeepStrictEqual } from 'node:util';
import { isSampleNumber, proseText, Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { type Change, found, type Lot, Prisma, type Unit } from '../../platform/index.js';
import { lotIsFrozen } from '../lifecycle/guards.js';
import { lockLotFor, lockLots } from '../lifecycle/lock-lot.js';
import { assertEngineer } from '../lifecycle/signers.js';
import { exclusionOf } from '../sampling/exclusion.js';
import { refreshTally } from '../sampling/tally.js';
import { leaveDraw, placeInDraw, writePlaces } from './draw-place.js';
import { judgeUnit } from './judge-unit.js';
import {
  auditUnit,
  findUnit,
  isChangeable,
  lockUnit,
  nextSampleNumber,
  obstacleTo,
  openUnit,
  serialTaken,
} from './open-unit.js';
import { queueAnalysis } from './photos/queue-analysis.js';

const reason = proseText(2000);

export const excludingSchema = z.object({
  reason,
  /** False where this lot holds no such panel. A defective that it does hold is still never released. */
  ofThisLot: z.boolean().default(true),
});
export type Excluding = z.infer<typeof excludingSchema>;

export const movingSchema = z.object({ lotId: z.guid().toLowerCase(), reason });
export type Moving = z.infer<typeof movingSchema>;

/** A unit that is or may be defective could otherwise be swapped for a good one. */
function assertMayTakeOut({ actor }: Change, unit: Unit): void {
  const { serial, verdict, standingDefect, purpose, analysisId } = unit;
  if (purpose === 'readout')
    throw new Refusal('conflict', 'unit-of-lab', `${serial} is a read-out of the lab.`, { serial });
  if (verdict === null && analysisId)
    throw new Refusal('conflict', 'unit-in-work', `The photos of ${serial} are being analysed. Wait for its verdict.`, {
      serial,
    });
  if (standingDefect || verdict === 'review') assertEngineer(actor);
}

/** Gives a unit that is out of the draw the place where it was drawn. */
async function enterDraw(change: Change, lot: Lot, unit: Unit, purpose: 'sample' | 'sort'): Promise<void> {
  const { id, serial, drawnAt, createdAt } = unit;
  const obstacle = await obstacleTo(change.tx, lot, { lotId: lot.id, serial }, null);
  if (obstacle) throw obstacle;
  const place = purpose === 'sample' ? await placeInDraw(change, lot, serial, drawnAt ?? createdAt) : null;
  await change.tx.unit.update({ where: { id }, data: { lotId: lot.id, purpose, exclusion: Prisma.DbNull } });
  await writePlaces(change, lot, [[id, place]], { serial });
}

async function recount(change: Change, lot: Lot, unitId: string): Promise<void> {
  await refreshTally(change.tx, lot);
  await change.emit('unit.judged', { lotId: lot.id, unitId });
}

/** The unit stays on record and leaves the sample, so another is due in its place. */
export async function excludeUnit(change: Change, id: string, { reason, ofThisLot }: Excluding): Promise<void> {
  const { tx, actor, now } = change;
  if ((await lockUnit(tx, id)).unit.purpose === 'excluded') return;
  const { unit, lot } = await openUnit(tx, id);
  assertMayTakeOut(change, unit);
  await leaveDraw(change, unit);
  const exclusion = { reason, by: actor.name, at: now.toISOString(), ofThisLot, purpose: unit.purpose };
  await tx.unit.update({ where: { id }, data: { purpose: 'excluded', exclusion } });
  auditUnit(change, unit, 'unit.excluded', { purpose: 'excluded', verdict: unit.verdict, reason, ofThisLot });
  await recount(change, lot, id);
}

export async function reinstateUnit(change: Change, id: string, reason: string): Promise<void> {
  const { unit, lot } = await lockUnit(change.tx, id);
  const purpose = exclusionOf(unit)?.purpose;
  if (!purpose) return;
  if (!isChangeable({ purpose }, lot)) throw lotIsFrozen(lot);
  await enterDraw(change, lot, unit, purpose);
  auditUnit(change, unit, 'unit.reinstated', { purpose, verdict: unit.verdict, reason });
  await recount(change, lot, id);
}

/** Judges a unit by the module that its lot now has. Its photos were measured on another grid, so they are analysed again. */
export async function judgeByOtherSpec(change: Change, id: string, before: ModuleSpec, reason: string): Promise<void> {
  const open = await openUnit(change.tx, id);
  await judgeUnit(change, open, reason);
  if (open.unit.analysisId && !isDeepStrictEqual(before.geometry, open.spec.geometry))
    await queueAnalysis(change, open, { photos: [] });
}

/** Moves a unit that was recorded in the wrong lot, with all its evidence. Both lots' trails say so. */
export async function moveUnit(change: Change, id: string, { lotId, reason }: Moving): Promise<void> {
  const { tx } = change;
  await lockLots(tx, found(await tx.unit.findUnique({ where: { id }, select: { lotId: true } }), 'unit').lotId, lotId);
  const { unit, lot: from } = await lockUnit(tx, id);
  if (from.id === lotId) return;
  const { serial, verdict } = unit;
  if (!isChangeable({ purpose: exclusionOf(unit)?.purpose ?? unit.purpose }, from)) throw lotIsFrozen(from);
  assertMayTakeOut(change, unit);
  const to = await lockLotFor(tx, lotId, 'correct-units');
  if (await tx.concern.count({ where: { unitId: id, answer: null } }))
    throw new Refusal('conflict', 'unit-in-question', `Answer the open question on ${serial} first.`, { serial });
  if (unit.simulated !== to.simulated)
    throw new Refusal('conflict', 'practice-mixed', 'A unit cannot move between a practice lot and a real one.');
  // A sample number means nothing in another lot.
  const newSerial = isSampleNumber(serial) ? await nextSampleNumber(tx, lotId) : serial;
  const twin = await findUnit(tx, { lotId, serial: newSerial });
  if (twin) throw serialTaken(twin);

  await leaveDraw(change, unit);
  if (newSerial !== serial) {
    await tx.unit.update({
      where: { id },
      data: { lotId, purpose: 'excluded', serial: newSerial, serialKey: newSerial },
    });
    auditUnit(change, unit, 'unit.renamed', { serial: newSerial, before: serial, reason });
  }
  const purpose = to.status === 'sorting' ? 'sort' : 'sample';
  await enterDraw(change, to, { ...unit, serial: newSerial }, purpose);
  const details = { serial, unitId: id, verdict, to: to.lotNumber, reason };
  change.audit({ action: 'lot.unit-moved-out', subject: 'lot', subjectId: from.id, lotId: from.id, details });
  auditUnit(change, { ...unit, lotId, serial: newSerial }, 'unit.moved', {
    purpose,
    verdict,
    from: from.lotNumber,
    reason,
  });
  await recount(change, from, id);
  await judgeByOtherSpec(change, id, (await specOfRevision(tx, from.specRevisionId)).spec, reason);
}
