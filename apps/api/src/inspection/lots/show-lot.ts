import { lotPlansSchema, lotTallySchema, panelGeometrySchema, sentenceSchema } from '@panelgate/contracts';
import { checkSchema, conditionsSchema } from '@panelgate/spec-db';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { signatureSchema, signaturesOf } from '../../identity/index.js';
import { found, Prisma, type Tx } from '../../platform/index.js';
import { decisionSchema, showDecision } from '../decisions/show-decision.js';
import { readStanding } from '../decisions/standing.js';
import { checkOf, receiptProblemsOf, recordedCheckSchema } from '../lifecycle/receipt-check.js';
import { stationSchema } from '../lifecycle/stations.js';
import { offerSchema, offersOf } from '../lifecycle/transitions.js';
import { samplingBasisSchema } from '../sampling/choose-plans.js';
import { stockFiguresOf } from '../stock/show-stock.js';
import { attemptSchema } from '../units/attempts/show-attempts.js';
import { concernSchema } from '../units/concerns/concerns.js';
import { unitSummarySchema } from '../units/unit-summary.js';
import { findLotSummaries, lotSummarySchema } from './lot-summaries.js';
import { roomSchema } from './room.js';

const relatedLotSchema = z.object({ id: z.uuid(), lotNumber: z.string() });

export const lotSchema = z
  .object({
    ...lotSummarySchema.shape,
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
    receiptCheck: recordedCheckSchema.extend({ problems: z.array(sentenceSchema) }).nullable(),
    plans: lotPlansSchema,
    samplingBasis: samplingBasisSchema,
    drawSeed: z.int(),
    tally: lotTallySchema,
    /** The sample in draw order, then the units of a sort and the excluded ones. */
    units: z.array(unitSummarySchema),
    /** How many units needed a person to take a defect off them, or to lower its class. */
    clearedUnits: z.int(),
    /** Oldest first, answered ones too. */
    concerns: z.array(concernSchema),
    /** Those that are still running, unfinished, waiting to join, or set aside. A unit's page has all of its own. */
    attempts: z.array(attemptSchema),
    stations: z.array(stationSchema),
    /** `GET /lots/{id}/stock` says more. */
    stock: z.object({ released: z.int(), rejected: z.int(), onHold: z.int(), inLab: z.int() }),
    /** How many panels a resubmission may still bring back. */
    canComeBack: z.int(),
    /** How many an urgent release may take. */
    canBeSpared: z.int(),
    /** The acts that belong to its state. Roles are not looked at. */
    acts: z.array(offerSchema),
    /** What a signer must be told. */
    warnings: z.array(sentenceSchema),
    /** Sent with a signature, it binds that to the lot as shown here. */
    seen: z.string(),
    decision: decisionSchema.nullable(),
    signatures: z.array(signatureSchema),
  })
  .meta({ id: 'Lot' });
export type LotView = z.infer<typeof lotSchema>;

export async function showLot(tx: Tx, id: string): Promise<LotView> {
  const row = tx.lot.findUnique({ where: { id }, include: { decision: true } }).then((lot) => found(lot, 'lot'));
  const [lot, [summary], standing, signatures] = await Promise.all([
    row,
    findLotSummaries(tx, { where: Prisma.sql`l.id = ${id}::uuid`, take: 1 }),
    readStanding(tx, id, row, new Date()),
    signaturesOf(tx, 'lot', id),
  ]);
  const { revision, spec } = await specOfRevision(tx, lot.specRevisionId);
  const { partNumber, conditions, checks } = spec;
  const { facts, units, concerns, attempts, stations, resubmissions, warnings, seen } = standing;
  const { tally, canComeBack, canBeSpared } = facts;
  const check = checkOf(lot);
  const { held: onHold, lab: inLab, released, rejected } = stockFiguresOf(lot);
  const original = lot.resubmissionOfId
    ? await tx.lot.findUnique({ where: { id: lot.resubmissionOfId }, select: { id: true, lotNumber: true } })
    : null;
  return {
    ...found(summary, 'lot'),
    // From the same reads as the decision and the units, so that the answer never contradicts itself.
    status: lot.status,
    outcome: lot.decision?.outcome ?? null,
    recommendation: tally.recommendation,
    sampleSize: tally.sampleSize,
    unitsPerCarton: lot.unitsPerCarton,
    receivedBy: lot.createdBy,
    resubmissionOf: original,
    resubmissions: resubmissions.map((other) => ({ id: other.id, lotNumber: other.lotNumber })),
    spec: {
      revisionId: lot.specRevisionId,
      revision,
      partNumber,
      geometry: panelGeometrySchema.parse(spec.geometry),
      conditions,
      checks,
    },
    room: roomSchema.nullable().parse(lot.room),
    receiptCheck: check && { ...check, problems: receiptProblemsOf(lot) },
    plans: lotPlansSchema.parse(lot.plans),
    samplingBasis: samplingBasisSchema.parse(lot.samplingBasis),
    drawSeed: lot.drawSeed,
    tally,
    units,
    clearedUnits: units.filter(({ cleared }) => cleared).length,
    concerns,
    attempts,
    stations,
    stock: { released, rejected, onHold, inLab },
    canComeBack,
    canBeSpared,
    acts: offersOf(facts),
    warnings,
    seen,
    decision: lot.decision && (await showDecision(tx, lot.decision, spec)),
    signatures,
  };
}
