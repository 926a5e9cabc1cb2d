import { randomInt } from 'node:crypto';
import { lineOfText, proseText, Refusal } from '@panelgate/contracts';
import { MAX_LOT_SIZE, tallyLot } from '@panelgate/sampling';
import { z } from 'zod';
import { currentSpec, ensureSupplier } from '../../catalog/index.js';
import {
  addDays,
  type Change,
  type Day,
  dayAt,
  dayToColumn,
  found,
  type Lot,
  PLANT_SETTINGS,
  readSettings,
  toJson,
} from '../../platform/index.js';
import { lockStanding, resubmittedOf, type Standing } from '../decisions/standing.js';
import { deadlinesOf } from '../lifecycle/deadlines.js';
import { tooManyComeBack } from '../lifecycle/guards.js';
import { assertAct } from '../lifecycle/transitions.js';
import { createLot } from '../lifecycle/write-lot.js';
import { choosePlans } from '../sampling/choose-plans.js';
import { drawSkip } from '../sampling/skip-lot.js';
import { bookOut } from '../stock/come-back.js';
import { receiveStock } from '../stock/move-stock.js';

export const newLotSchema = z
  .object({
    supplier: lineOfText(200),
    module: lineOfText(100),
    lotNumber: lineOfText(100),
    quantity: z.int().min(1).max(MAX_LOT_SIZE),
    /** Today when absent. */
    receivedOn: z.iso
      .date()
      .refine((day) => day >= '1990' && day < '3000', 'must be a year from 1990 to 2999')
      .optional(),
    orderNumber: lineOfText(100).optional(),
    dateCode: lineOfText(20).optional(),
    unitsPerCarton: z.int().min(1).max(MAX_LOT_SIZE).optional(),
    rawScan: proseText(4000).optional(),
    /** The rejected lot that this one brings back. */
    resubmissionOf: z.uuid().optional(),
    /** `receivedOn` lies ahead, and is meant. */
    confirmDate: z.boolean().optional(),
    /** For training and trials: it is marked as simulated, and takes no part in switching or grades. */
    practice: z.boolean().optional(),
  })
  .meta({ id: 'NewLot' });
export type NewLot = z.infer<typeof newLotSchema>;

const SEED_RANGE = 2 ** 31;

/** The original's standing, locked, if that many of its panels can come back. */
export async function lockOriginal(
  change: Change,
  id: string,
  back: Pick<Lot, 'supplierId' | 'moduleId' | 'quantity'>,
  /** What of that quantity is counted as resubmitted already. */
  counted: number = 0,
): Promise<Standing> {
  found(await change.tx.lot.findUnique({ where: { id }, select: { id: true } }), 'original lot');
  const standing = await lockStanding(change, id, 'resubmit');
  const { lot, canComeBack } = standing.facts;
  if (lot.supplierId !== back.supplierId || lot.moduleId !== back.moduleId) {
    throw new Refusal(
      'invalid',
      'resubmission-differs',
      'A resubmitted lot has the supplier and the module of its original.',
    );
  }
  if (counted === 0) assertAct('resubmit', standing.facts);
  if (back.quantity > canComeBack + counted) throw tooManyComeBack(lot, canComeBack + counted);
  return standing;
}

/** A mistyped year would put the lot outside every report. Tomorrow is today somewhere, so it passes. */
export function liesAhead(receivedOn: Day, today: Day): boolean {
  return receivedOn > addDays(today, 1);
}

export function assertNotAhead(receivedOn: Day, today: Day): void {
  if (!liesAhead(receivedOn, today)) return;
  const message = `The date of receipt, ${receivedOn}, lies in the future. Correct it, or confirm it with confirmDate.`;
  throw new Refusal('invalid', 'date-in-future', message, { day: receivedOn });
}

/** Books a shipment in, on hold, and pins the spec revision and the plans that will judge it. */
export async function receiveLot(change: Change, receipt: NewLot, splitFromId?: string): Promise<Lot> {
  const { tx, now } = change;
  const { supplier, module, resubmissionOf, confirmDate, practice: askedFor = false, ...fields } = receipt;
  const { id: specRevisionId, revision, spec } = await currentSpec(tx, module);
  const { id: supplierId } = await ensureSupplier(change, supplier);
  const back = { supplierId, moduleId: spec.id, quantity: receipt.quantity };
  const original = resubmissionOf ? await lockOriginal(change, resubmissionOf, back) : null;
  const practice = !change.demo && (askedFor || original?.facts.lot.practice === true);

  const resubmission = resubmissionOf !== undefined;
  const { plans, basis } = await choosePlans(change, { supplierId, spec, quantity: receipt.quantity, resubmission });
  const plant = await readSettings(tx, PLANT_SETTINGS);
  const receivedOn = receipt.receivedOn ?? dayAt(now, plant.timeZone);
  if (!confirmDate) assertNotAhead(receivedOn, dayAt(now, plant.timeZone));
  const skippable = !resubmission && !practice && (await drawSkip(tx, back));
  const { dueOn, claimBy } = deadlinesOf(receivedOn, spec.sampling, plant);
  const lot = await createLot(tx, {
    ...fields,
    supplierId,
    moduleId: spec.id,
    specRevisionId,
    receivedOn: dayToColumn(receivedOn),
    dueOn: dayToColumn(dueOn),
    claimBy: claimBy && dayToColumn(claimBy),
    unitsPerCarton: receipt.unitsPerCarton ?? spec.general.unitsPerCarton,
    resubmissionOfId: resubmissionOf,
    splitFromId,
    skippable,
    plans: toJson(plans),
    samplingBasis: toJson(basis),
    sampleSize: tallyLot(plans, []).sampleSize,
    drawSeed: randomInt(SEED_RANGE),
    simulated: change.demo || practice,
    practice,
    createdAt: now,
    createdBy: change.actor.name,
  });
  const movements = await receiveStock(change, lot);
  const details = {
    ...receipt,
    supplierId,
    module: spec.id,
    skippable,
    receivedOn,
    revision,
    plans,
    drawSeed: lot.drawSeed,
    practice,
    movements,
  };
  change.audit({ action: 'lot.received', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
  if (original) await bookOut(change, original.facts.lot, resubmittedOf(original.resubmissions) + lot.quantity, lot);
  await change.emit('lot.received', { lotId: lot.id });
  return lot;
}
