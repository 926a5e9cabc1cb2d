import type { ModuleSpec } from '@panelgate/spec-db';
import type { Subgroup } from '@panelgate/statistics';
import { Prisma, type Tx } from '../../platform/index.js';
import { IN_RECEIPT_ORDER, inScope, SAMPLED_UNITS, type Scope } from '../scorecard/scope.js';

/** A check with one limit is the size of a blemish, measured only where there is one. With two it is a dimension. */
function dimensionsOf({ checks }: ModuleSpec): object[] {
  return checks.flatMap(({ id, title, measure }) =>
    measure?.min === undefined || measure.max === undefined
      ? []
      : [{ id, title, symbol: measure.unit, min: measure.min, max: measure.max }],
  );
}

/** Joins the readings `r` of units `u`: the instruments', and the dimensions that people measured. */
export function readingsOf(spec: ModuleSpec): Prisma.Sql {
  const dimensions = dimensionsOf(spec);
  const byHand = Prisma.sql`
    UNION ALL
    SELECT 'check-' || k.id, k.title, k.symbol, k.min, k.max, c.value
    FROM "CheckResult" c
    JOIN jsonb_to_recordset(${JSON.stringify(dimensions)}::jsonb)
      AS k(id text, title text, symbol text, min float8, max float8) ON k.id = c."check"
    WHERE c."unitId" = u.id AND NOT c.superseded AND c.value IS NOT NULL`;
  return Prisma.sql`
    CROSS JOIN LATERAL (
      SELECT m.quantity, m.title, m.symbol, m.min, m.max, m.value FROM "Measurement" m
      WHERE m."unitId" = u.id AND NOT m.superseded AND m.value IS NOT NULL
      ${dimensions.length > 0 ? byHand : Prisma.empty}) r`;
}

/** One lot's readings of one quantity. */
export interface LotReadings extends Subgroup {
  lotId: string;
  lotNumber: string;
  quantity: string;
  title: string;
  symbol: string;
  min: number | null;
  max: number | null;
  least: number;
  most: number;
  /** Beyond the limits that they were held to. */
  outside: number;
}

/** By quantity, each in the order of receipt. */
export async function readingsByLot(tx: Tx, scope: Scope, spec: ModuleSpec): Promise<Map<string, LotReadings[]>> {
  const rows = await tx.$queryRaw<LotReadings[]>`
    SELECT l.id AS "lotId", l."lotNumber", r.quantity, min(r.title) AS title, min(r.symbol) AS symbol,
      max(r.min) AS min, min(r.max) AS max, count(*)::int AS count, avg(r.value) AS mean,
      var_pop(r.value) * count(*) AS squares, max(r.value) - min(r.value) AS range,
      min(r.value) AS least, max(r.value) AS most,
      count(*) FILTER (WHERE r.value < r.min OR r.value > r.max)::int AS outside
    FROM ${SAMPLED_UNITS} ${readingsOf(spec)}
    WHERE ${inScope(scope)} GROUP BY l.id, r.quantity ORDER BY r.quantity, ${IN_RECEIPT_ORDER}`;
  const byQuantity = new Map<string, LotReadings[]>(rows.map(({ quantity }) => [quantity, []]));
  for (const row of rows) byQuantity.get(row.quantity)?.push(row);
  return byQuantity;
}
