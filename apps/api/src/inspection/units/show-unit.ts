import { judgementSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { found, type Tx } from '../../platform/index.js';
import { assessmentSchema } from './assess-unit.js';
import { likelyRepeats } from './attempts/merge-attempt.js';
import { attemptSchema, findAttempts } from './attempts/show-attempts.js';
import { clearanceSchema, isClearable } from './clear-unit.js';
import { concernSchema, findConcerns } from './concerns/concerns.js';
import { defectivePast, pastUnitSchema } from './concerns/serial-past.js';
import { findingRecordSchema, showFinding } from './findings/show-finding.js';
import { measurementSchema } from './measurements.js';
import { isChangeable } from './open-unit.js';
import { analysisViewSchema, showAnalysis } from './photos/show-analysis.js';
import { unitSummariesById, unitSummarySchema } from './unit-summary.js';

const checkResultSchema = z.object({
  check: z.string(),
  ok: z.boolean().nullable(),
  value: z.number().nullable(),
  by: z.string(),
});

export const unitSchema = z
  .object({
    ...unitSummarySchema.shape,
    ...judgementSchema.omit({ verdict: true }).shape,
    ruling: assessmentSchema.shape.ruling,
    seenByEye: z.boolean(),
    /** False once a signature has frozen it. */
    changeable: z.boolean(),
    /** Those that were judged come first, in the order to which violations and questions point. */
    findings: z.array(findingRecordSchema),
    checks: z.array(checkResultSchema),
    measurements: z.array(measurementSchema),
    /** Newest first. */
    analyses: z.array(analysisViewSchema),
    /** In the order in which the work was done. */
    attempts: z.array(
      attemptSchema.extend({
        /** While it waits: for each of its findings, the id of the unit's finding that it seems to be, or null. */
        repeats: z.array(z.uuid().nullable()),
      }),
    ),
    concerns: z.array(concernSchema),
    clearances: z.array(clearanceSchema),
    /** A later attempt did not show a defect that stands, so a person can clear it. */
    clearable: z.boolean(),
    /** Where its serial was found defective in other lots. */
    past: z.array(pastUnitSchema),
  })
  .meta({ id: 'Unit' });
export type UnitView = z.infer<typeof unitSchema>;

/** One query says which of the rare things a unit may have, so that an ordinary unit's page asks for none of them. */
async function raritiesOf(tx: Tx, id: string): Promise<{ hasConcerns: boolean; mayHavePast: boolean } | undefined> {
  const [row] = await tx.$queryRaw<{ hasConcerns: boolean; mayHavePast: boolean }[]>`
    SELECT EXISTS (SELECT FROM "Concern" WHERE "unitId" = u.id) AS "hasConcerns",
      EXISTS (SELECT FROM "Unit" WHERE "serialKey" = u."serialKey" AND id <> u.id) AS "mayHavePast"
    FROM "Unit" u WHERE u.id = ${id}::uuid`;
  return row;
}

export async function showUnit(tx: Tx, id: string): Promise<UnitView> {
  const current = { where: { superseded: false }, orderBy: { id: 'asc' } } as const;
  const reading = tx.unit.findUnique({
    where: { id },
    include: {
      lot: true,
      findings: { include: { reviews: { orderBy: { id: 'asc' } } }, orderBy: { id: 'asc' } },
      checks: current,
      measurements: current,
      analyses: { include: { photos: { orderBy: { id: 'asc' } } }, orderBy: { id: 'desc' } },
    },
  });
  const [row, summaries, attempts, rarities] = await Promise.all([
    reading,
    unitSummariesById(tx, [id]),
    findAttempts(tx, { unitId: id }),
    raritiesOf(tx, id),
  ]);
  const [unit, summary] = [found(row, 'unit'), found([...summaries.values()][0], 'unit')];
  const [concerns, clearances, past] = await Promise.all([
    rarities?.hasConcerns ? findConcerns(tx, { where: { unitId: id } }) : [],
    summary.cleared ? tx.clearance.findMany({ where: { unitId: id }, orderBy: { id: 'asc' } }) : [],
    rarities?.mayHavePast && !unit.readout ? defectivePast(tx, unit.lot, unit.serial) : [],
  ]);
  const assessment = assessmentSchema.parse(unit.judgement);
  const { verdict, violations, questions, pending, ruling, findingIds } = assessment;
  const { geometry } = (await specOfRevision(tx, unit.lot.specRevisionId)).spec;
  const compared = attempts.map(async (attempt) => ({
    ...attempt,
    repeats: attempt.state === 'waiting' ? await likelyRepeats(tx, id, attempt.findings, geometry) : [],
  }));
  const places = new Map(findingIds.map((findingId, place) => [findingId, place]));
  const placeOf = (finding: { id: string }): number => places.get(finding.id) ?? findingIds.length;
  return {
    ...summary,
    // From the same read as the violations, so that the answer never contradicts itself.
    verdict,
    violations,
    questions,
    pending,
    ruling,
    seenByEye: unit.seenByEye,
    changeable: isChangeable(unit, unit.lot),
    findings: unit.findings.toSorted((a, b) => placeOf(a) - placeOf(b)).map(showFinding),
    checks: unit.checks.map((check) => checkResultSchema.parse(check)),
    measurements: unit.measurements.map((reading) => measurementSchema.parse(reading)),
    analyses: unit.analyses.map(showAnalysis),
    attempts: await Promise.all(compared),
    concerns,
    clearances: clearances.map((clearance) => clearanceSchema.parse({ ...clearance, at: clearance.at.toISOString() })),
    clearable: isChangeable(unit, unit.lot) && isClearable(unit, assessment),
    past,
  };
}
