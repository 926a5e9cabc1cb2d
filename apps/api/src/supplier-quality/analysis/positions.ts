import type { ModuleSpec } from '@panelgate/spec-db';
import { recurringPlaces } from '@panelgate/statistics';
import { z } from 'zod';
import { Prisma, type Tx } from '../../platform/index.js';
import { inScope, SAMPLED_UNITS, type Scope } from '../scorecard/scope.js';

const COLUMNS = 16;
const ROWS = 10;

/** A line has no one position, so it takes a whole strip of the map. */
const SHAPES = ['cell', 'column', 'row'] as const;
const PLACES_OF_SHAPE = { cell: COLUMNS * ROWS, column: COLUMNS, row: ROWS };

const placeSchema = z.object({
  /** Names the place when asking for its units. */
  place: z.string(),
  shape: z.enum(SHAPES),
  leftMm: z.number(),
  topMm: z.number(),
  rightMm: z.number(),
  bottomMm: z.number(),
  lots: z.int(),
  findings: z.int(),
  lastSeenOn: z.iso.date(),
  recurring: z.boolean(),
});
export type Place = z.infer<typeof placeSchema>;

export const positionMapSchema = z
  .object({ widthMm: z.number(), heightMm: z.number(), places: z.array(placeSchema) })
  .meta({ id: 'PositionMap' });
export type PositionMap = z.infer<typeof positionMapSchema>;

/** Joins the findings `f` of units `u` that lie in the active area, each with its place `p`. */
export function placedFindings({ geometry }: ModuleSpec): Prisma.Sql {
  const width = Prisma.sql`${geometry.activeWidthMm}::float8`;
  const height = Prisma.sql`${geometry.activeHeightMm}::float8`;
  const column = Prisma.sql`least(${COLUMNS - 1}::int, floor(f."xMm" / ${width} * ${COLUMNS}::int))`;
  const row = Prisma.sql`least(${ROWS - 1}::int, floor(f."yMm" / ${height} * ${ROWS}::int))`;
  return Prisma.sql`
    JOIN "Finding" f ON f."unitId" = u.id AND f.status = 'standing' AND f.kind <> 'dust'
      AND f."xMm" BETWEEN 0 AND ${width} AND f."yMm" BETWEEN 0 AND ${height}
    CROSS JOIN LATERAL (SELECT CASE
      WHEN f.kind <> 'line-defect' THEN concat('cell-', ${column}, '-', ${row})
      WHEN f.data->>'orientation' = 'vertical' THEN concat('column-', ${column}, '-0')
      ELSE concat('row-0-', ${row}) END AS place) p`;
}

type Counted = Pick<Place, 'place' | 'lots' | 'findings' | 'lastSeenOn'>;

function locate(counted: Counted, { geometry }: ModuleSpec): Omit<Place, 'recurring'> {
  const [name, column, row] = counted.place.split('-');
  const shape = z.enum(SHAPES).parse(name);
  const across = (step: number): number => Math.round((100 * step * geometry.activeWidthMm) / COLUMNS) / 100;
  const down = (step: number): number => Math.round((100 * step * geometry.activeHeightMm) / ROWS) / 100;
  return {
    ...counted,
    shape,
    leftMm: across(Number(column)),
    topMm: down(Number(row)),
    rightMm: across(shape === 'row' ? COLUMNS : Number(column) + 1),
    bottomMm: down(shape === 'column' ? ROWS : Number(row) + 1),
  };
}

/** `lots` is how many lots the scope has, with findings or without. */
export async function mapPositions(tx: Tx, scope: Scope, spec: ModuleSpec, lots: number): Promise<PositionMap> {
  const counted = await tx.$queryRaw<Counted[]>`
    SELECT p.place, count(DISTINCT l.id)::int AS lots, count(*)::int AS findings,
      to_char(max(l."receivedOn"), 'YYYY-MM-DD') AS "lastSeenOn"
    FROM ${SAMPLED_UNITS} ${placedFindings(spec)}
    WHERE ${inScope(scope)} GROUP BY 1 ORDER BY lots DESC, 1`;
  const located = counted.map((place) => locate(place, spec));
  const places = SHAPES.flatMap((shape) => {
    const alike = located.filter((place) => place.shape === shape);
    const hits = alike.map((place) => place.lots);
    const recurring = recurringPlaces(hits, PLACES_OF_SHAPE[shape], lots);
    return alike.map((place, index) => ({ ...place, recurring: recurring[index] ?? false }));
  });
  return { widthMm: spec.geometry.activeWidthMm, heightMm: spec.geometry.activeHeightMm, places };
}
