import { useSessionStorage } from '@mantine/hooks';
import { errorsIn, type ModuleSpec, moduleSpecSchema, warningsIn } from '@panelgate/spec-db';
import { useMemo } from 'react';
import { api, type Schemas } from '@/api/client';
import { type FieldProblem, useShapeErrors } from './form/use-shape-errors';
import { useSpecProblems } from './problem-list';

export interface DraftEdits {
  /** As typed, so perhaps unfinished. */
  typed: ModuleSpec;
  /** The same, once every field holds a value of its kind. */
  valid: ModuleSpec | undefined;
  unsaved: boolean;
  errors: FieldProblem[];
  warnings: FieldProblem[];
  saving: { isPending: boolean; error: unknown };
  edit(spec: unknown): void;
  save(): void;
  revert(): void;
}

interface Edits {
  /** The saved version that they started from. */
  version: number;
  spec: ModuleSpec;
}

/** Both have been through the schema, which puts their fields in one order. */
function isSame(one: ModuleSpec | undefined, other: ModuleSpec): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** Unsaved edits stay in the browser's tab, so that leaving the page or reloading it loses nothing. */
export function useDraftEdits(draft: Schemas['ModuleDraft']): DraftEdits {
  const [edits, setEdits] = useSessionStorage<Edits | null>({
    key: `module-draft-${draft.id}`,
    defaultValue: null,
    getInitialValueInEffect: false,
  });
  const saving = api.useMutation('put', '/api/v1/module-drafts/{id}', {
    // What was typed while the save was on its way is kept.
    onSuccess: ({ version, spec }) =>
      setEdits((latest) =>
        !latest || isSame(moduleSpecSchema.safeParse(latest.spec).data, spec) ? null : { ...latest, version },
      ),
  });
  const typed = edits?.spec ?? draft.spec;
  const review = useMemo(() => {
    const { data: valid, error } = moduleSpecSchema.safeParse(typed);
    const errors = valid ? errorsIn(valid) : [];
    return { valid, issues: error?.issues, errors, warnings: valid && errors.length === 0 ? warningsIn(valid) : [] };
  }, [typed]);
  const { valid } = review;
  const unsaved = edits !== null && !isSame(valid, draft.spec);
  const version = edits && unsaved ? edits.version : draft.version;
  const inWords = useSpecProblems();
  return {
    typed,
    valid,
    unsaved,
    // Only the server knows whether another module has the name.
    errors: [...useShapeErrors()(review.issues), ...inWords(unsaved ? review.errors : draft.errors)],
    warnings: inWords(review.warnings),
    saving,
    edit: (spec) => setEdits({ version, spec: spec as ModuleSpec }),
    save: () => valid && saving.mutate({ params: { path: { id: draft.id } }, body: { version, spec: valid } }),
    revert: () => {
      setEdits(null);
      saving.reset();
    },
  };
}
