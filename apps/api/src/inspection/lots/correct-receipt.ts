import { type LotPlans, lotPlansSchema, proseText, Refusal } from '@panelgate/contracts';
import { planLot } from '@panelgate/sampling';
import type { ModuleSpec } from '@panelgate/spec-db';
import type { z } from 'zod';
import { currentSpec, ensureSupplier, specOfRevision } from '../../catalog/index.js';
import {
  type Change,
  type Day,
  dayAt,
  dayFromColumn,
  dayToColumn,
  type Lot,
  PLANT_SETTINGS,
  readSettings,
  toJson,
  type Tx,
} from '../../platform/index.js';
import { lockStanding, resubmittedOf, type Standing } from '../decisions/standing.js';
import { deadlinesOf } from '../lifecycle/deadlines.js';
import { assertEngineer } from '../lifecycle/signers.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { choosePlans, planRequestOf, type SamplingBasis, samplingBasisSchema } from '../sampling/choose-plans.js';
import { refreshTally, sampleOf, tallyOf } from '../sampling/tally.js';
import { balanceOf } from '../stock/balance.js';
import { bookOut } from '../stock/come-back.js';
import { resizeStock } from '../stock/move-stock.js';
import { judgeByOtherSpec } from '../units/correct-units.js';
import { assertNotAhead, lockOriginal, newLotSchema } from './receive-lot.js';

const { orderNumber, dateCode, unitsPerCarton, rawScan, resubmissionOf } = newLotSchema.shape;

/** Null clears a field that may be empty. */
export const correctionSchema = newLotSchema
  .omit({ practice: true })
  .partial()
  .extend({
    orderNumber: orderNumber.nullable().optional(),
    dateCode: dateCode.nullable().optional(),
    unitsPerCarton: unitsPerCarton.nullable().optional(),
    rawScan: rawScan.nullable().optional(),
    resubmissionOf: resubmissionOf.nullable().optional(),
    reason: proseText(2000),
  })
  .meta({ id: 'ReceiptCorrection' });
export type Correction = z.infer<typeof correctionSchema>;

/** A receipt as the trail and a correction name its fields. */
interface Booked extends Pick<
  Lot,
  'supplierId' | 'lotNumber' | 'quantity' | 'orderNumber' | 'dateCode' | 'unitsPerCarton' | 'rawScan'
> {
  supplier: string;
  module: string;
  receivedOn: Day;
  resubmissionOf: string | null;
}

async function bookedOf(tx: Tx, lot: Lot): Promise<Booked> {
  const { name: supplier } = await tx.supplier.findUniqueOrThrow({ where: { id: lot.supplierId } });
  const { supplierId, lotNumber, quantity, orderNumber, dateCode, unitsPerCarton, rawScan } = lot;
  const own = { module: lot.moduleId, receivedOn: dayFromColumn(lot.receivedOn), resubmissionOf: lot.resubmissionOfId };
  return { supplier, supplierId, lotNumber, quantity, orderNumber, dateCode, unitsPerCarton, rawScan, ...own };
}

async function wantedOf(
  change: Change,
  before: Booked,
  { supplier, module, reason: _reason, confirmDate: _confirmed, ...fields }: Correction,
): Promise<Booked> {
  const named = supplier === undefined ? null : await ensureSupplier(change, supplier);
  return {
    ...before,
    ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
    ...(named && { supplier: named.name, supplierId: named.id }),
    ...(module !== undefined && { module: (await currentSpec(change.tx, module)).spec.id }),
  };
}

async function assertCorrectable(
  tx: Tx,
  { facts: { lot }, units, resubmissions }: Standing,
  after: Booked,
): Promise<void> {
  const pulled = units.filter((unit) => unit.purpose !== 'excluded').length;
  const least = Math.max(pulled, lot.quantity - balanceOf(lot).held + lot.unrecordedDefectives);
  if (after.quantity < Math.min(least, lot.quantity)) {
    const message = `${least} panels of this lot are on record as inspected or moved, so it cannot be smaller.`;
    throw new Refusal('conflict', 'quantity-too-small', message, { least });
  }
  const isOtherGoods = after.supplierId !== lot.supplierId || after.module !== lot.moduleId;
  const loops =
    after.resubmissionOf?.toLowerCase() === lot.id ||
    (after.resubmissionOf !== lot.resubmissionOfId && resubmissions.length > 0);
  if (loops || (isOtherGoods && resubmissions.length > 0))
    throw new Refusal(
      'invalid',
      'resubmission-differs',
      'A resubmitted lot has the supplier and the module of its original.',
    );
  if (after.module !== lot.moduleId && (await tx.labRequest.count({ where: { lotId: lot.id } })))
    throw new Refusal('conflict', 'lot-in-lab', 'The lab has taken samples of this lot as it was booked.');
}

/** Another quantity keeps the terms and severities of the receipt. Other goods get their own. */
async function planAgain(
  change: Change,
  lot: Lot,
  after: Booked,
  spec: ModuleSpec,
): Promise<{ plans: LotPlans; basis: SamplingBasis }> {
  const { supplierId, quantity } = after;
  const resubmission = after.resubmissionOf !== null;
  if (
    supplierId !== lot.supplierId ||
    after.module !== lot.moduleId ||
    resubmission !== (lot.resubmissionOfId !== null)
  )
    return choosePlans(change, { supplierId, spec, quantity, resubmission });
  const plans =
    quantity === lot.quantity ? lotPlansSchema.parse(lot.plans) : planLot({ ...planRequestOf(lot), lotSize: quantity });
  return { plans, basis: samplingBasisSchema.parse(lot.samplingBasis) };
}

/** Checks that the original can spare what a resubmission is to bring back, and books that out of it. */
export async function bringBack(change: Change, lot: Lot, counted: number): Promise<void> {
  if (!lot.resubmissionOfId) return;
  const original = await lockOriginal(change, lot.resubmissionOfId, lot, counted);
  await bookOut(change, original.facts.lot, resubmittedOf(original.resubmissions) - counted + lot.quantity, lot);
}

/** Corrects what was booked. Recorded units are kept, and the plans are drawn again if need be. */
export async function correctReceipt(
  change: Change,
  id: string,
  correction: Correction,
  act: 'correct' | 'split' = 'correct',
): Promise<void> {
  const { tx, now } = change;
  const { reason } = correction;
  // Before the lot's lock, as a merge of suppliers takes the two in that order.
  if (correction.supplier) await ensureSupplier(change, correction.supplier);
  const standing = await lockStanding(change, id, act);
  assertAct(act, standing.facts, reason);
  const { lot, tally } = standing.facts;
  const before = await bookedOf(tx, lot);
  const after = await wantedOf(change, before, correction);
  const changed = (Object.keys(after) as (keyof Booked)[]).filter((field) => after[field] !== before[field]);
  if (changed.length === 0) return;
  await assertCorrectable(tx, standing, after);
  const plant = await readSettings(tx, PLANT_SETTINGS);
  if (changed.includes('receivedOn') && !correction.confirmDate)
    assertNotAhead(after.receivedOn, dayAt(now, plant.timeZone));

  const {
    supplier: _name,
    module: moduleId,
    receivedOn,
    resubmissionOf: resubmissionOfId,
    quantity,
    ...fields
  } = after;
  const counted = resubmissionOfId === lot.resubmissionOfId ? lot.quantity : 0;
  await bringBack(change, { ...lot, ...fields, moduleId, quantity, resubmissionOfId }, counted);
  const old = await specOfRevision(tx, lot.specRevisionId);
  const { id: specRevisionId, revision, spec } = changed.includes('module') ? await currentSpec(tx, moduleId) : old;
  const { plans, basis } = await planAgain(change, lot, after, spec);
  const { dueOn, claimBy } = deadlinesOf(receivedOn, spec.sampling, plant);
  const isRedated = changed.includes('receivedOn') || changed.includes('module');
  const isOtherGoods = changed.includes('supplierId') || changed.includes('module');
  const rewritten = await applyAct(tx, lot, act, {
    ...fields,
    moduleId,
    specRevisionId,
    resubmissionOfId,
    receivedOn: dayToColumn(receivedOn),
    ...(isRedated && { dueOn: dayToColumn(dueOn), claimBy: claimBy && dayToColumn(claimBy) }),
    plans: toJson(plans),
    samplingBasis: toJson(basis),
    skippable: lot.skippable && !isOtherGoods && resubmissionOfId === null,
  });
  const { lot: corrected, movements } = await resizeStock(change, rewritten, quantity, {
    act: act === 'split' ? act : 'correction',
    reason,
  });
  const valuesOf = (booked: Booked): object => Object.fromEntries(changed.map((field) => [field, booked[field]]));
  const details = { reason, before: valuesOf(before), after: { ...valuesOf(after), revision, plans }, movements };
  change.audit({ action: 'lot.corrected', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });

  const units = standing.units.filter(({ purpose }) => purpose !== 'excluded');
  for (const unit of spec === old.spec ? [] : units) await judgeByOtherSpec(change, unit.id, old.spec, reason);
  await refreshTally(tx, corrected);
  const escapes =
    tally.recommendation === 'reject' && tallyOf(corrected, await sampleOf(tx, id)).recommendation !== 'reject';
  if (escapes || (isOtherGoods && units.some(({ standingDefect }) => standingDefect))) assertEngineer(change.actor);
  await change.emit('lot.corrected', { lotId: lot.id, before: { supplierId: lot.supplierId, moduleId: lot.moduleId } });
}
