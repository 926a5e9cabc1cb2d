import { lotPlansSchema, lotTallySchema, panelGeometrySchema } from '@panelgate/contracts';
import { checkSchema, conditionsSchema } from '@panelgate/spec-db';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { signatureSchema, signaturesOf } from '../../identity/index.js';
import { dayFromColumn, found, type Tx } from '../../platform/index.js';
import { decisionSchema, showDecision } from '../decisions/show-decision.js';
import { samplingBasisSchema } from '../sampling/choose-plans.js';
import { tallyOf } from '../sampling/tally.js';
import { unitSummariesOf, unitSummarySchema } from '../units/unit-summary.js';
import { lotSummarySchema } from './lot-summaries.js';
import { roomSchema } from './room.js';

const relatedLotSchema = z.object({ id: z.uuid(), lotNumber: z.string() });

export const lotSchema = z
  .object({
    ...lotSummarySchema.shape,
    dateCode: z.string().nullable(),
    unitsPerCarton: z.int().nullable(),
    receivedBy: z.string(),
    resubmissionOf: relatedLotSchema.nullable(),
    resubmissions: z.array(relatedLotSchema),
    /** What an inspector needs of the pinned spec. */
    spec: z.object({
      revisionId: z.uuid(),
      revision: z.int(),
      partNumber: z.string(),
      geometry: panelGeometrySchema,
      conditions: conditionsSchema,
      checks: z.array(checkSchema),
    }),
    room: roomSchema.nullable(),
    plans: lotPlansSchema,
    samplingBasis: samplingBasisSchema,
    drawSeed: z.int(),
    tally: lotTallySchema,
    /** The sample in draw order, then the units of a sort. */
    units: z.array(unitSummarySchema),
    stock: z.object({ released: z.int(), rejected: z.int(), onHold: z.int(), inLab: z.int() }),
    decision: decisionSchema.nullable(),
    signatures: z.array(signatureSchema),
  })
  .meta({ id: 'Lot' });
export type LotView = z.infer<typeof lotSchema>;

/** The lot's original and its resubmissions. */
function relatedLotsOf(tx: Tx, id: string): Promise<z.infer<typeof relatedLotSchema>[]> {
  return tx.$queryRaw`
    SELECT id, "lotNumber" FROM "Lot"
    WHERE "resubmissionOfId" = ${id}::uuid OR id = (SELECT "resubmissionOfId" FROM "Lot" WHERE id = ${id}::uuid)
    ORDER BY id`;
}

export async function showLot(tx: Tx, id: string): Promise<LotView> {
  const [row, related, units, signatures] = await Promise.all([
    tx.lot.findUnique({ where: { id }, include: { supplier: true, decision: true } }),
    relatedLotsOf(tx, id),
    unitSummariesOf(tx, id),
    signaturesOf(tx, 'lot', id),
  ]);
  const lot = found(row, 'lot');
  const { revision, spec } = await specOfRevision(tx, lot.specRevisionId);
  const { partNumber, conditions, checks } = spec;
  const tally = tallyOf(
    lot,
    units.filter((unit) => unit.purpose === 'sample'),
  );
  const { releasedQuantity: released, rejectedQuantity: rejected, labQuantity: inLab } = lot;
  return {
    id: lot.id,
    supplier: lot.supplier.name,
    supplierId: lot.supplierId,
    module: lot.moduleId,
    lotNumber: lot.lotNumber,
    orderNumber: lot.orderNumber,
    quantity: lot.quantity,
    receivedOn: dayFromColumn(lot.receivedOn),
    dueOn: dayFromColumn(lot.dueOn),
    claimBy: lot.claimBy && dayFromColumn(lot.claimBy),
    status: lot.status,
    outcome: lot.decision?.outcome ?? null,
    unitCount: lot.unitCount,
    simulated: lot.simulated,
    // From the same read as the units, so that the answer never contradicts itself.
    recommendation: tally.recommendation,
    sampleSize: tally.sampleSize,
    dateCode: lot.dateCode,
    unitsPerCarton: lot.unitsPerCarton,
    receivedBy: lot.createdBy,
    resubmissionOf: related.find((other) => other.id === lot.resubmissionOfId) ?? null,
    resubmissions: related.filter((other) => other.id !== lot.resubmissionOfId),
    spec: {
      revisionId: lot.specRevisionId,
      revision,
      partNumber,
      geometry: panelGeometrySchema.parse(spec.geometry),
      conditions,
      checks,
    },
    room: roomSchema.nullable().parse(lot.room),
    plans: lotPlansSchema.parse(lot.plans),
    samplingBasis: samplingBasisSchema.parse(lot.samplingBasis),
    drawSeed: lot.drawSeed,
    tally,
    units,
    stock: { released, rejected, onHold: lot.quantity - released - rejected - inLab, inLab },
    decision: lot.decision && (await showDecision(tx, lot.decision, spec)),
    signatures,
  };
}
