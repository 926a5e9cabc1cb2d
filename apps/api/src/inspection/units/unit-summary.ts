import { verdictSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { AnalysisStatus, type Prisma, type Tx, UnitPurpose } from '../../platform/index.js';
import { verdictOf } from '../sampling/tally.js';

export const unitSummarySchema = z
  .object({
    id: z.uuid(),
    lotId: z.uuid(),
    serial: z.string(),
    purpose: z.enum(UnitPurpose),
    position: z.int().nullable(),
    verdict: verdictSchema.nullable(),
    pendingCount: z.int(),
    /** The titles of the criteria that it breaks. */
    breaks: z.array(z.string()),
    analysis: z.object({ status: z.enum(AnalysisStatus), progress: z.number() }).nullable(),
    inspectedBy: z.string(),
    simulated: z.boolean(),
  })
  .meta({ id: 'UnitSummary' });
export type UnitSummary = z.infer<typeof unitSummarySchema>;

export const WITH_PROGRESS = {
  analysis: { select: { status: true, progress: true } },
  violations: { select: { title: true } },
} satisfies Prisma.UnitInclude;

type Row = Prisma.UnitGetPayload<{ include: typeof WITH_PROGRESS; omit: { judgement: true } }>;

export function summariseUnit(unit: Row): UnitSummary {
  const { id, lotId, serial, purpose, position, pendingCount, analysis, simulated } = unit;
  return {
    id,
    lotId,
    serial,
    purpose,
    position,
    verdict: verdictOf(unit),
    pendingCount,
    breaks: unit.violations.map(({ title }) => title),
    analysis: analysis && { status: analysis.status, progress: analysis.progress },
    inspectedBy: unit.createdBy,
    simulated,
  };
}

/** The sample in draw order, then the units of a sort. One query, as every open lot page asks again on each change. */
export async function unitSummariesOf(tx: Tx, lotId: string): Promise<UnitSummary[]> {
  const [found] = await tx.$queryRaw<{ units: string | null }[]>`
    SELECT json_agg(unit ORDER BY position, id)::text AS units FROM (
      SELECT u.id, u."lotId", u.serial, u.purpose, u.position, u.verdict, u."pendingCount",
        ARRAY(SELECT title FROM "UnitViolation" WHERE "unitId" = u.id) AS breaks,
        (SELECT json_build_object('status', status, 'progress', progress) FROM "Analysis" WHERE id = u."analysisId") AS analysis,
        u."createdBy" AS "inspectedBy", u.simulated
      FROM "Unit" u WHERE u."lotId" = ${lotId}::uuid AND u.purpose <> 'readout'
    ) unit`;
  return JSON.parse(found?.units ?? '[]') as UnitSummary[];
}
