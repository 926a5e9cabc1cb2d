import { defectClassSchema, verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { AnalysisStatus, Prisma, type Tx, UnitPurpose } from '../../platform/index.js';
import { exclusionSchema } from '../sampling/exclusion.js';

export const unitSummarySchema = z
  .object({
    id: z.uuid(),
    lotId: z.uuid(),
    serial: z.string(),
    purpose: z.enum(UnitPurpose),
    position: z.int().nullable(),
    verdict: verdictSchema.nullable(),
    /** The worst class that is known of it, also while its verdict is open. */
    standingDefect: defectClassSchema.nullable(),
    pendingCount: z.int(),
    /** The titles of the criteria that it breaks. */
    breaks: z.array(z.string()),
    /** A person took a defect off it, or lowered its class. */
    cleared: z.boolean(),
    exclusion: exclusionSchema.nullable(),
    analysis: z.object({ status: z.enum(AnalysisStatus), progress: z.number() }).nullable(),
    inspectedBy: z.string(),
    simulated: z.boolean(),
  })
  .meta({ id: 'UnitSummary' });
export type UnitSummary = z.infer<typeof unitSummarySchema>;

/** One query, as every open lot page asks again on each change. */
async function findSummaries(tx: Tx, where: Prisma.Sql): Promise<UnitSummary[]> {
  const [found] = await tx.$queryRaw<{ units: string | null }[]>`
    SELECT json_agg(unit ORDER BY position, id)::text AS units FROM (
      SELECT u.id, u."lotId", u.serial, u.purpose, u.position, u.verdict, u."standingDefect", u."pendingCount", u.exclusion,
        ARRAY(SELECT title FROM "UnitViolation" WHERE "unitId" = u.id ORDER BY criterion) AS breaks,
        EXISTS (SELECT FROM "Clearance" WHERE "unitId" = u.id) AS cleared,
        (SELECT json_build_object('status', status, 'progress', progress) FROM "Analysis" WHERE id = u."analysisId") AS analysis,
        u."createdBy" AS "inspectedBy", u.simulated
      FROM "Unit" u WHERE ${where}
    ) unit`;
  return JSON.parse(found?.units ?? '[]') as UnitSummary[];
}

/** The sample in draw order, then the units of a sort. */
export function unitSummariesOf(tx: Tx, lotId: string): Promise<UnitSummary[]> {
  return findSummaries(tx, Prisma.sql`u."lotId" = ${lotId}::uuid AND u.purpose <> 'readout'`);
}

export async function unitSummariesById(tx: Tx, ids: string[]): Promise<Map<string, UnitSummary>> {
  const units = ids.length > 0 ? await findSummaries(tx, Prisma.sql`u.id = ANY(${ids}::uuid[])`) : [];
  return new Map(units.map((unit) => [unit.id, unit]));
}
