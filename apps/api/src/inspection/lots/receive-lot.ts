import { randomInt } from 'node:crypto';
import { lineOfText, proseText, Refusal } from '@panelgate/contracts';
import { MAX_LOT_SIZE, tallyLot } from '@panelgate/sampling';
import { z } from 'zod';
import { currentSpec, ensureSupplier } from '../../catalog/index.js';
import {
  type Change,
  dayAt,
  dayToColumn,
  found,
  type Lot,
  PLANT_SETTINGS,
  readSettings,
  toJson,
} from '../../platform/index.js';
import { deadlinesOf } from '../lifecycle/deadlines.js';
import { choosePlans } from '../sampling/choose-plans.js';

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
  })
  .meta({ id: 'NewLot' });
export type NewLot = z.infer<typeof newLotSchema>;

const SEED_RANGE = 2 ** 31;

async function assertResubmittable(
  change: Change,
  originalId: string,
  supplierId: string,
  moduleId: string,
): Promise<void> {
  const original = found(
    await change.tx.lot.findUnique({ where: { id: originalId }, include: { decision: true } }),
    'original lot',
  );
  if (original.supplierId !== supplierId || original.moduleId !== moduleId) {
    throw new Refusal(
      'invalid',
      'resubmission-differs',
      'A resubmitted lot has the supplier and the module of its original.',
    );
  }
  if (original.decision?.outcome !== 'reject' && original.decision?.outcome !== 'sort') {
    throw new Refusal(
      'conflict',
      'original-not-rejected',
      'Only a lot that was rejected or sorted can be resubmitted.',
    );
  }
}

/** Books a shipment in, on hold, and pins the spec revision and the plans that will judge it. */
export async function receiveLot(change: Change, receipt: NewLot): Promise<Lot> {
  const { tx, now } = change;
  const { supplier, module, resubmissionOf, ...fields } = receipt;
  const { id: specRevisionId, revision, spec } = await currentSpec(tx, module);
  const { id: supplierId } = await ensureSupplier(change, supplier);
  if (resubmissionOf) await assertResubmittable(change, resubmissionOf, supplierId, spec.id);

  const resubmission = resubmissionOf !== undefined;
  const { plans, basis } = await choosePlans(change, { supplierId, spec, quantity: receipt.quantity, resubmission });
  const plant = await readSettings(tx, PLANT_SETTINGS);
  const receivedOn = receipt.receivedOn ?? dayAt(now, plant.timeZone);
  const { dueOn, claimBy } = deadlinesOf(receivedOn, spec.sampling, plant);
  const lot = await tx.lot.create({
    data: {
      ...fields,
      supplierId,
      moduleId: spec.id,
      specRevisionId,
      receivedOn: dayToColumn(receivedOn),
      dueOn: dayToColumn(dueOn),
      claimBy: claimBy && dayToColumn(claimBy),
      unitsPerCarton: receipt.unitsPerCarton ?? spec.general.unitsPerCarton,
      resubmissionOfId: resubmissionOf,
      plans: toJson(plans),
      samplingBasis: toJson(basis),
      sampleSize: tallyLot(plans, []).sampleSize,
      drawSeed: randomInt(SEED_RANGE),
      simulated: change.demo,
      createdAt: now,
      createdBy: change.actor.name,
    },
  });
  const details = { ...receipt, module: spec.id, receivedOn, revision, plans, drawSeed: lot.drawSeed };
  change.audit({ action: 'lot.received', subject: 'lot', subjectId: lot.id, lotId: lot.id, details });
  await change.emit('lot.received', { lotId: lot.id });
  return lot;
}
