import { defectClassSchema } from '@panelgate/contracts';
import { z } from 'zod';
import type { Tx } from '../../platform/index.js';
import { inScope, SAMPLED_UNITS, type Scope } from '../scorecard/scope.js';

export const paretoBarSchema = z
  .object({
    criterion: z.string(),
    title: z.string(),
    class: defectClassSchema,
    units: z.int(),
    lots: z.int(),
    /** The share of all breaches that this criterion and those before it make up. */
    cumulative: z.number(),
  })
  .meta({ id: 'ParetoBar' });
export type ParetoBar = z.infer<typeof paretoBarSchema>;

export function paretoOf(tx: Tx, scope: Scope): Promise<ParetoBar[]> {
  return tx.$queryRaw`
    SELECT v.criterion, min(v.title) AS title, min(v.class) AS class,
      count(*)::int AS units, count(DISTINCT l.id)::int AS lots,
      (sum(count(*)) OVER (ORDER BY count(*) DESC, v.criterion) / sum(count(*)) OVER ())::float8 AS cumulative
    FROM ${SAMPLED_UNITS} JOIN "UnitViolation" v ON v."unitId" = u.id
    WHERE ${inScope(scope)} AND s.defective > 0 AND u.verdict IN ('critical', 'major', 'minor')
    GROUP BY v.criterion ORDER BY units DESC, v.criterion`;
}
