import { Refusal } from '@panelgate/contracts';
import { keyOf } from '../read/header.js';

/** Odoo writes "[CODE] name", and ERPNext "CODE: name". Either half may be the part number, but only as a whole. */
function spellingsOf(text: string): string[] {
  const [, ...halves] = /^\[([^\]]+)\] ?(.*)$/.exec(text) ?? /^([^:]+): (.+)$/.exec(text) ?? [];
  return [text, ...halves];
}

/** Gives the id of the module that a cell names, or null. */
export function moduleFinder(resolveModule: (name: string) => string): (text: string) => string | null {
  const found = new Map<string, string | null>();
  function resolve(text: string): string | null {
    for (const name of spellingsOf(text).filter((spelling) => spelling !== '')) {
      try {
        return resolveModule(name);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    return null;
  }
  return (text) => {
    if (!found.has(text)) found.set(text, resolve(text));
    return found.get(text) ?? null;
  };
}

const RUN = 4;

function runsOf(key: string): string[] {
  return Array.from({ length: Math.max(1, key.length - RUN + 1) }, (_, at) => key.slice(at, at + RUN));
}

/** Whether a text holds so much of a module's name that it may be that module mistyped, or a sister of it. */
export function moduleLikeness(moduleNames: readonly string[]): (text: string) => boolean {
  // O for 0 and I for 1 are the commonest slips, and would break many runs at once.
  const fold = (text: string): string => keyOf(text).replaceAll('o', '0').replace(/[il]/g, '1');
  const modules = [...new Set(moduleNames.map(fold))].map(runsOf);
  return (text) => {
    const key = fold(text);
    return modules.some((runs) => {
      const shared = runs.filter((run) => key.includes(run)).length;
      // One wrong character breaks as many runs as a run is long.
      return shared > 0 && shared >= Math.min(runs.length - RUN, runs.length / 3);
    });
  };
}
