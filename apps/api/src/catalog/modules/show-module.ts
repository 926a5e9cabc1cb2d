import {
  differenceBetween,
  moduleKey,
  moduleSpecSchema,
  specChangeSchema,
  specProblemSchema,
  warningsIn,
} from '@panelgate/spec-db';
import { z } from 'zod';
import { found, type Tx } from '../../platform/index.js';
import { partNumberSchema, partNumbersOf } from './part-numbers.js';
import { currentSpecs, findCurrent, type PinnedSpec, specOfRevision } from './spec-revisions.js';

export const moduleSummarySchema = z
  .object({
    id: z.string(),
    partNumber: z.string(),
    /** The plant's and suppliers' own numbers for it. */
    partNumbers: z.array(partNumberSchema),
    maker: z.string(),
    revision: z.int(),
    columns: z.int(),
    rows: z.int(),
    diagonalInches: z.number(),
    standard: z.string(),
    aql: z.object({ critical: z.number().optional(), major: z.number(), minor: z.number() }),
    /** Contradictions that can send a unit to review until a revision settles them. */
    openReadings: z.int(),
  })
  .meta({ id: 'ModuleSummary' });
export type ModuleSummary = z.infer<typeof moduleSummarySchema>;

const revisionSchema = z.object({
  revision: z.int(),
  approvedAt: z.iso.datetime(),
  approvedBy: z.string(),
  reason: z.string().nullable(),
  /** The lots that pin it. */
  lots: z.int(),
});

export const moduleSchema = z
  .object({
    revision: z.int(),
    spec: moduleSpecSchema,
    partNumbers: z.array(partNumberSchema),
    warnings: z.array(specProblemSchema),
    /** From the revision before. */
    changes: z.array(specChangeSchema),
    /** Newest first. */
    revisions: z.array(revisionSchema),
  })
  .meta({ id: 'Module' });
export type ModuleView = z.infer<typeof moduleSchema>;

export async function listModules(tx: Tx): Promise<ModuleSummary[]> {
  const numbersOf = await partNumbersOf(tx);
  return (await currentSpecs(tx)).map(({ revision, spec }) => {
    const { columns, rows, diagonalInches } = spec.geometry;
    const { standard, aql } = spec.sampling;
    const openReadings = spec.doubts.filter(({ readings, settled }) => readings && !settled).length;
    const { id, partNumber, maker } = spec;
    return {
      id,
      partNumber,
      partNumbers: numbersOf(id),
      maker,
      revision,
      columns,
      rows,
      diagonalInches,
      standard,
      aql,
      openReadings,
    };
  });
}

/** A module by its id or part number, at its current revision unless one is given. */
export async function findRevision(tx: Tx, module: string, revision?: number): Promise<PinnedSpec> {
  const current = found(await findCurrent(tx, module), 'module');
  if (revision === undefined) return current;
  const where = { moduleKey: moduleKey(current.spec.id), revision };
  return specOfRevision(tx, found(await tx.specRevision.findFirst({ where, select: { id: true } }), 'revision').id);
}

export async function showModule(tx: Tx, module: string, wanted?: number): Promise<ModuleView> {
  const { revision, spec } = await findRevision(tx, module, wanted);
  const rows = await tx.specRevision.findMany({
    where: { moduleKey: moduleKey(spec.id) },
    orderBy: { revision: 'desc' },
    omit: { spec: true },
    include: { _count: { select: { lots: true } } },
  });
  const earlier = rows.find((row) => row.revision < revision);
  return {
    revision,
    spec,
    partNumbers: (await partNumbersOf(tx))(spec.id),
    warnings: warningsIn(spec),
    changes: earlier ? differenceBetween((await specOfRevision(tx, earlier.id)).spec, spec) : [],
    revisions: rows.map((row) => ({
      revision: row.revision,
      approvedAt: (row.approvedAt ?? row.createdAt).toISOString(),
      approvedBy: row.approvedBy ?? row.createdBy,
      reason: row.reason,
      lots: row._count.lots,
    })),
  };
}
