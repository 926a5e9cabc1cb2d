import { z } from 'zod';
import type { ModuleSpec } from '../schema/module-spec.js';
import { isRecord } from './problems.js';

export const specChangeSchema = z
  .object({
    /** Field names, and for an item of a list its id or name. */
    path: z.array(z.string()),
    /** Absent where something was added or removed. */
    before: z.string().optional(),
    after: z.string().optional(),
  })
  .meta({ id: 'SpecChange' });
export type SpecChange = z.infer<typeof specChangeSchema>;

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(value.some(isRecord) ? '; ' : ', ');
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([key, cell]) =>
    typeof cell === 'object' ? `${key}: (${inWords(cell)})` : `${key}: ${inWords(cell)}`,
  );
  return fields.join(', ');
}

/** Items are matched by name where all have their own, so that inserting one does not change the rest. */
function byName(items: unknown[]): Record<string, unknown> {
  const names = items.map((item) =>
    isRecord(item) ? (item.id ?? item.name ?? item.quantity ?? item.title) : undefined,
  );
  const named = !names.includes(undefined) && new Set(names).size === items.length;
  return Object.fromEntries(
    items.map((item, position) => [named ? String(names[position]) : `#${position + 1}`, item]),
  );
}

function* changes(before: unknown, after: unknown, path: string[]): Generator<SpecChange> {
  if (Array.isArray(before) && Array.isArray(after) && [...before, ...after].some(isRecord)) {
    yield* changes(byName(before), byName(after), path);
  } else if (isRecord(before) && isRecord(after)) {
    const [old, current] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
    for (const key of new Set([...old.keys(), ...current.keys()]))
      yield* changes(old.get(key), current.get(key), [...path, key]);
  } else if (JSON.stringify(before) !== JSON.stringify(after)) {
    yield {
      path,
      ...(before !== undefined && { before: inWords(before) }),
      ...(after !== undefined && { after: inWords(after) }),
    };
  }
}

export function differenceBetween(before: ModuleSpec, after: ModuleSpec): SpecChange[] {
  return [...changes(before, after, [])];
}
