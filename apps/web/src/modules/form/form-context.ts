import type { ModuleSpec } from '@panelgate/spec-db';
import { createContext, useContext } from 'react';
import { isValues, type Shape } from '../shapes';

export interface FieldProps {
  shape: Shape;
  /** Dotted, as errors name it. */
  path: string;
  label: string;
  value: unknown;
  required: boolean;
  onChange: (value: unknown) => void;
}

interface Form {
  /** What is wrong, by the path of the field. */
  errors: ReadonlyMap<string, string>;
  /** The spec as it is being typed, so any part may be unfinished. */
  spec?: ModuleSpec;
}

export const FormContext = createContext<Form>({ errors: new Map() });

export function useFieldError(path: string): string | undefined {
  return useContext(FormContext).errors.get(path);
}

export function useHasErrorWithin(path: string): boolean {
  return [...useContext(FormContext).errors.keys()].some((field) => field === path || field.startsWith(`${path}.`));
}

function valueAt(root: unknown, steps: string[]): unknown {
  return steps.reduce(
    (parent, step) => (Array.isArray(parent) ? parent[Number(step)] : isValues(parent) ? parent[step] : undefined),
    root,
  );
}

function referencesFor(path: string, spec: ModuleSpec): (string | undefined)[] | undefined {
  const steps = path.split('.');
  const sibling = (key: string): unknown => valueAt(spec, [...steps.slice(0, -1), key]);
  const ids = (items: readonly { id: string }[] = []): string[] => items.map(({ id }) => id);
  const readingsOf = (doubt: unknown): string[] => ids(spec.doubts.find(({ id }) => id === doubt)?.readings);
  const rails = spec.rails.map(({ name }) => name);
  const lists: Record<string, () => string[]> = {
    inZone: () => ids(spec.criteria.zones),
    outsideZone: () => ids(spec.criteria.zones),
    overlapDoubt: () => ids(spec.doubts.filter(({ readings }) => readings)),
    settled: () => readingsOf(sibling('id')),
    points: () => ids(spec.optical.pointSets),
    rail: () => rails,
    target: () => [...rails, 'data', 'backlight'],
  };
  return lists[steps.at(-1) ?? '']?.();
}

/** The choices of a field that names another part of the spec. */
export function useReferences(path: string): string[] | undefined {
  const { spec } = useContext(FormContext);
  return spec && referencesFor(path, spec)?.filter((name) => name !== undefined);
}
