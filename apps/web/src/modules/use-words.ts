import { useMessages } from 'next-intl';
import { isValues, type Values } from './shapes';

export interface Words {
  field(key: string): string;
  /** A choice's name; one that needs no translation, such as a standard, stands as it is. */
  choice: (value: unknown) => string;
  /** A dotted field name as a person finds it: `Criteria › Rules › Spots › Rows › 2`. */
  trail(path: readonly string[], root?: unknown): string;
}

export function nameOf(item: unknown): string | undefined {
  if (!isValues(item)) return undefined;
  const name = item.title ?? item.name ?? item.quantity ?? item.id;
  return typeof name === 'string' ? name : undefined;
}

function lookUp(catalogue: Record<string, string>, key: string): string {
  return Object.hasOwn(catalogue, key) ? (catalogue[key] ?? key) : key;
}

export function useWords(): Words {
  const { common, modules } = useMessages();
  const choices = { ...common.kinds, ...common.classes, ...common.patterns, ...modules.choices };
  const field = (key: string): string => lookUp(modules.fields, key);
  const choice = (value: unknown): string => lookUp(choices, String(value));
  const trail = (path: readonly string[], root?: unknown): string => {
    let parent = root;
    const steps = path.map((step) => {
      if (!Array.isArray(parent)) {
        parent = (parent as Values | undefined)?.[step];
        return field(step);
      }
      const position = /^#?\d+$/.test(step) ? Number(step.replace('#', '')) - Number(step.startsWith('#')) : -1;
      parent = parent[position] ?? parent.find((item) => isValues(item) && (item.id === step || nameOf(item) === step));
      return choice(nameOf(parent) ?? (position < 0 ? step : position + 1));
    });
    return steps.join(' › ');
  };
  return { field, choice, trail };
}
