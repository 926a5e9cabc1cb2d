import {
  differenceBetween,
  errorsIn,
  moduleKey,
  type ModuleSpec,
  moduleSpecSchema,
  specChangeSchema,
  type SpecProblem,
  specProblemSchema,
  warningsIn,
} from '@panelgate/spec-db';
import { z } from 'zod';
import { found, type SpecDraft, type Tx } from '../../platform/index.js';
import { currentSpecs, goesBy, type PinnedSpec, specOfRevision } from './spec-revisions.js';

export const draftSummarySchema = z
  .object({
    id: z.uuid(),
    module: z.string(),
    /** The revision that approval would replace; null for a new module. */
    replaces: z.int().nullable(),
    updatedAt: z.iso.datetime(),
    updatedBy: z.string(),
  })
  .meta({ id: 'ModuleDraftSummary' });
export type DraftSummary = z.infer<typeof draftSummarySchema>;

export const draftSchema = z
  .object({
    ...draftSummarySchema.shape,
    version: z.int(),
    spec: moduleSpecSchema,
    /** What the changes are counted from: the revision that it would replace, or the one that it was copied from. */
    baseline: z.object({ revision: z.int(), spec: moduleSpecSchema }).nullable(),
    /** Another revision was approved after this draft was started, and approving it would undo that one. */
    overtaken: z.boolean(),
    changes: z.array(specChangeSchema),
    errors: z.array(specProblemSchema),
    warnings: z.array(specProblemSchema),
  })
  .meta({ id: 'ModuleDraft' });
export type DraftView = z.infer<typeof draftSchema>;

export type Draft = Omit<SpecDraft, 'spec'> & { spec: ModuleSpec };

function parsed(row: SpecDraft): Draft {
  return { ...row, spec: moduleSpecSchema.parse(row.spec) };
}

export async function findDraft(tx: Tx, id: string): Promise<Draft> {
  return parsed(found(await tx.specDraft.findUnique({ where: { id } }), 'draft'));
}

/** A draft revises the module that has its id. */
export function revisedBy(spec: ModuleSpec, modules: PinnedSpec[]): PinnedSpec | undefined {
  return modules.find((current) => current.spec.id === spec.id);
}

/** Ids and part numbers find modules whatever their punctuation, so two modules may share neither. */
function nameClashes(spec: ModuleSpec, modules: PinnedSpec[]): SpecProblem[] {
  return (['id', 'partNumber'] as const).flatMap((field): SpecProblem[] => {
    const other = modules.find((current) => current.spec.id !== spec.id && goesBy(current.spec, spec[field]));
    if (other) {
      const params = { name: spec[field], module: other.spec.id };
      return [
        {
          field,
          code: 'module-name-taken',
          params,
          message: `"${params.name}" already finds the module ${params.module}`,
        },
      ];
    }
    return moduleKey(spec[field])
      ? []
      : [{ field, code: 'module-name-empty', params: {}, message: 'needs a letter or a digit' }];
  });
}

function summaryOf({ id, spec, updatedAt, updatedBy }: Draft, modules: PinnedSpec[]): DraftSummary {
  const replaces = revisedBy(spec, modules)?.revision ?? null;
  return { id, module: spec.id, replaces, updatedAt: updatedAt.toISOString(), updatedBy };
}

export async function listDrafts(tx: Tx): Promise<DraftSummary[]> {
  const modules = await currentSpecs(tx);
  const rows = await tx.specDraft.findMany({ orderBy: { updatedAt: 'desc' } });
  return rows.map((row) => summaryOf(parsed(row), modules));
}

export async function showDraft(tx: Tx, id: string): Promise<DraftView> {
  const draft = await findDraft(tx, id);
  const { spec, version, sourceId } = draft;
  const modules = await currentSpecs(tx);
  const source = sourceId ? await specOfRevision(tx, sourceId) : undefined;
  const baseline = revisedBy(spec, modules) ?? source;
  return {
    ...summaryOf(draft, modules),
    version,
    spec,
    baseline: baseline ? { revision: baseline.revision, spec: baseline.spec } : null,
    overtaken: source !== undefined && source.id !== baseline?.id,
    changes: baseline ? differenceBetween(baseline.spec, spec) : [],
    errors: [...nameClashes(spec, modules), ...errorsIn(spec)],
    warnings: warningsIn(spec),
  };
}
