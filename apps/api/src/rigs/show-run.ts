import { runOutcomeSchema, runRecordSchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { unitSummariesById, type UnitSummary, unitSummarySchema } from '../inspection/index.js';
import {
  found,
  type ListExport,
  type Page,
  pageOf,
  pageQuerySchema,
  type Prisma,
  type Tx,
  windowOf,
} from '../platform/index.js';

export const runSummarySchema = z
  .object({
    id: z.uuid(),
    rig: z.object({ id: z.uuid(), name: z.string() }),
    lot: z.object({ id: z.uuid(), lotNumber: z.string() }),
    serial: z.string(),
    simulated: z.boolean(),
    startedAt: z.iso.datetime(),
    startedBy: z.string(),
    /** Of the readings; null until the result arrives. The unit's verdict covers the photos too. */
    outcome: runOutcomeSchema.nullable(),
    problem: sentenceSchema.nullable(),
    unit: unitSummarySchema.nullable(),
  })
  .meta({ id: 'RigRunSummary' });
export type RunSummary = z.infer<typeof runSummarySchema>;

export const runSchema = runSummarySchema.extend({ record: runRecordSchema.nullable() }).meta({ id: 'RigRun' });
export type RunView = z.infer<typeof runSchema>;

export const runQuerySchema = pageQuerySchema.extend({
  rigId: z.guid().optional(),
  lotId: z.guid().optional(),
  unitId: z.guid().optional(),
});
export type RunQuery = z.infer<typeof runQuerySchema>;

const include = {
  rig: { select: { id: true, name: true } },
  lot: { select: { id: true, lotNumber: true } },
} satisfies Prisma.RigRunInclude;

function summarise(
  run: Prisma.RigRunGetPayload<{ include: typeof include; omit: { record: true } }>,
  units: Map<string, UnitSummary>,
): RunSummary {
  const { id, rig, lot, serial, simulated, startedBy } = run;
  return {
    id,
    rig,
    lot,
    serial,
    simulated,
    startedAt: run.startedAt.toISOString(),
    startedBy,
    outcome: runOutcomeSchema.nullable().parse(run.outcome),
    problem: sentenceSchema.nullable().parse(run.problem),
    unit: units.get(run.unitId ?? '') ?? null,
  };
}

export async function showRun(tx: Tx, id: string): Promise<RunView> {
  const run = found(await tx.rigRun.findUnique({ where: { id }, include }), 'run');
  const units = await unitSummariesById(tx, run.unitId ? [run.unitId] : []);
  return { ...summarise(run, units), record: runRecordSchema.nullable().parse(run.record) };
}

export async function listRuns(tx: Tx, query: RunQuery): Promise<Page<RunSummary>> {
  const { rigId, lotId, unitId } = query;
  const rows = await tx.rigRun.findMany({
    where: { rigId, lotId, unitId },
    include,
    omit: { record: true },
    orderBy: [{ startedAt: 'desc' }, { id: 'desc' }],
    ...windowOf(query),
  });
  const units = await unitSummariesById(
    tx,
    rows.flatMap((run) => run.unitId ?? []),
  );
  return pageOf(rows, query, (run) => summarise(run, units));
}

export const RUNS_EXPORT: ListExport<RunSummary> = {
  name: 'Rig runs',
  fields: (issue) => [
    ['Started', 'datetime', (row) => issue.time(row.startedAt)],
    ['Started by', 'text', (row) => row.startedBy],
    ['Rig', 'text', (row) => row.rig.name],
    ['Lot', 'text', (row) => row.lot.lotNumber],
    ['Serial', 'text', (row) => row.serial],
    ['Outcome', 'text', (row) => row.outcome],
    ['Problem', 'text', (row) => row.problem?.message],
    ['Verdict', 'text', (row) => row.unit?.verdict],
    ['Simulated', undefined, (row) => row.simulated],
  ],
};
