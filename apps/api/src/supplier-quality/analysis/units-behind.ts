import { verdictSchema } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { currentSpec } from '../../catalog/index.js';
import { lookupText, type Page, pageOf, pageQuerySchema, Prisma, type Tx, windowOf } from '../../platform/index.js';
import { daySchema, inScope, SAMPLED_UNITS } from '../scorecard/scope.js';
import { BIN_SLACK } from './capabilities.js';
import { placedFindings } from './positions.js';
import { readingsOf } from './readings.js';

/** A mark of a chart: a criterion, a place, or a quantity with the edges of a bin. With none, the defective units. */
export const markQuerySchema = pageQuerySchema.extend({
  module: lookupText,
  from: daySchema.optional(),
  to: daySchema.optional(),
  criterion: lookupText.optional(),
  place: lookupText.optional(),
  quantity: lookupText.optional(),
  valueFrom: z.coerce.number().optional(),
  valueBelow: z.coerce.number().optional(),
});
export type MarkQuery = z.infer<typeof markQuerySchema>;

export const markedUnitSchema = z
  .object({
    id: z.uuid(),
    serial: z.string(),
    verdict: verdictSchema.nullable(),
    lotId: z.uuid(),
    lotNumber: z.string(),
    receivedOn: z.iso.date(),
    /** Its reading, where a quantity was asked for. */
    value: z.number().nullable(),
  })
  .meta({ id: 'MarkedUnit' });
export type MarkedUnit = z.infer<typeof markedUnitSchema>;

const DEFECTIVE = Prisma.sql`u.verdict IN ('critical', 'major', 'minor')`;

function selectionOf(query: MarkQuery, spec: ModuleSpec): { join: Prisma.Sql; where: Prisma.Sql } {
  const { criterion, place, quantity, valueFrom, valueBelow } = query;
  if (quantity) {
    const slack = valueFrom === undefined || valueBelow === undefined ? 0 : (valueBelow - valueFrom) * BIN_SLACK;
    const value = Prisma.sql`r.value + ${slack}::float8`;
    const where = Prisma.sql`r.quantity = ${quantity}
      AND coalesce(${value} >= ${valueFrom ?? null}::float8, TRUE) AND coalesce(${value} < ${valueBelow ?? null}::float8, TRUE)`;
    return { join: readingsOf(spec), where };
  }
  if (place) return { join: placedFindings(spec), where: Prisma.sql`p.place = ${place}` };
  if (!criterion) return { join: Prisma.empty, where: DEFECTIVE };
  const join = Prisma.sql`JOIN "UnitViolation" v ON v."unitId" = u.id`;
  return { join, where: Prisma.sql`${DEFECTIVE} AND v.criterion = ${criterion}` };
}

/** Newest lot first. */
export async function listUnitsBehind(tx: Tx, supplierId: string, query: MarkQuery): Promise<Page<MarkedUnit>> {
  const { spec } = await currentSpec(tx, query.module);
  const { join, where } = selectionOf(query, spec);
  const { skip, take } = windowOf(query);
  const rows = await tx.$queryRaw<MarkedUnit[]>`
    SELECT u.id, u.serial, u.verdict, l.id AS "lotId", l."lotNumber", to_char(l."receivedOn", 'YYYY-MM-DD') AS "receivedOn",
      ${query.quantity ? Prisma.sql`min(r.value)` : Prisma.sql`NULL::float8`} AS value
    FROM ${SAMPLED_UNITS} ${join}
    WHERE ${inScope({ supplierId, module: spec.id, from: query.from, to: query.to })} AND ${where}
    GROUP BY l.id, u.id ORDER BY l."receivedOn" DESC, l.id DESC, u.position LIMIT ${take} OFFSET ${skip}`;
  return pageOf(rows, query, (row) => row);
}
