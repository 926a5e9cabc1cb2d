import { z } from 'zod';
import { dayFromColumn, Outcome, type Tx } from '../../platform/index.js';
import { IN_RECEIPT_ORDER, inScope, SAMPLED_LOTS } from '../scorecard/scope.js';
import { criteriaSchema, type Request } from './request.js';

const checkedLotSchema = z.object({
  lotId: z.uuid(),
  lotNumber: z.string(),
  receivedOn: z.iso.date(),
  outcome: z.enum(Outcome),
  inspected: z.int(),
  /** Units that break one of the same criteria again. */
  recurrences: z.int(),
});
type CheckedLot = z.infer<typeof checkedLotSchema>;

export const effectivenessSchema = z.object({
  result: z.enum(['waiting', 'effective', 'recurred']),
  lots: z.array(checkedLotSchema),
});
export type Effectiveness = z.infer<typeof effectivenessSchema>;

/** Looks at the next signed, original lots of that supplier and module. Null until an answer is accepted. */
export async function checkEffectiveness(tx: Tx, request: Request): Promise<Effectiveness | null> {
  const { status, effectiveFrom, lotsToCheck, closedAt } = request;
  if (!effectiveFrom || (status !== 'verifying' && status !== 'closed')) return null;
  const { lot } = request.nonconformance;
  const criteria = criteriaSchema.parse(request.criteria).map(({ criterion }) => criterion);
  const lots = await tx.$queryRaw<CheckedLot[]>`
    SELECT l.id AS "lotId", l."lotNumber", to_char(l."receivedOn", 'YYYY-MM-DD') AS "receivedOn", d.outcome::text,
      s.inspected,
      (SELECT count(DISTINCT u.id)::int FROM "Unit" u JOIN "UnitViolation" v ON v."unitId" = u.id
       WHERE u."lotId" = l.id AND u.purpose = 'sample' AND v.criterion = ANY(${criteria}::text[])) AS recurrences
    FROM ${SAMPLED_LOTS} JOIN "Decision" d ON d.id = l."decisionId"
    WHERE ${inScope({ supplierId: lot.supplierId, module: lot.moduleId, from: dayFromColumn(effectiveFrom) })}
      AND (${IN_RECEIPT_ORDER}) > (SELECT "receivedOn", "createdAt", id FROM "Lot" WHERE id = ${lot.id}::uuid)
      AND coalesce(d."decidedAt" <= ${closedAt}::timestamptz, TRUE)
    ORDER BY ${IN_RECEIPT_ORDER} LIMIT ${lotsToCheck}`;
  // A lot can be refused for a reason that no criterion names, such as wet cartons. Then any refusal is a recurrence.
  const recurs = (next: CheckedLot): boolean =>
    criteria.length > 0 ? next.recurrences > 0 : next.outcome !== 'accept';
  if (lots.some(recurs)) return { result: 'recurred', lots };
  return { result: lots.length < lotsToCheck ? 'waiting' : 'effective', lots };
}
