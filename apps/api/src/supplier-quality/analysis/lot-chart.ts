import { pChart, RUN_RULES } from '@panelgate/statistics';
import { z } from 'zod';
import { Outcome, type Tx } from '../../platform/index.js';
import { IN_RECEIPT_ORDER, inScope, SAMPLED_LOTS, type Scope } from '../scorecard/scope.js';

const sampledLotSchema = z.object({
  lotId: z.uuid(),
  lotNumber: z.string(),
  receivedOn: z.iso.date(),
  dateCode: z.string().nullable(),
  quantity: z.int(),
  outcome: z.enum(Outcome).nullable(),
  planned: z.int(),
  inspected: z.int(),
  defective: z.int(),
  simulated: z.boolean(),
});

export const lotChartSchema = z
  .object({
    centre: z.number(),
    /** In the order of receipt. */
    points: z.array(
      sampledLotSchema.extend({
        fraction: z.number(),
        lower: z.number(),
        upper: z.number(),
        signals: z.array(z.enum(RUN_RULES)),
      }),
    ),
  })
  .meta({ id: 'LotChart' });
export type LotChart = z.infer<typeof lotChartSchema>;

export async function chartLots(tx: Tx, scope: Scope): Promise<LotChart> {
  return pChart(
    await tx.$queryRaw<z.infer<typeof sampledLotSchema>[]>`
      SELECT l.id AS "lotId", l."lotNumber", to_char(l."receivedOn", 'YYYY-MM-DD') AS "receivedOn", l."dateCode",
        l.quantity, d.outcome::text, s.planned, s.inspected, s.defective, l.simulated
      FROM ${SAMPLED_LOTS} LEFT JOIN "Decision" d ON d.id = l."decisionId"
      WHERE ${inScope(scope)} ORDER BY ${IN_RECEIPT_ORDER}`,
  );
}
