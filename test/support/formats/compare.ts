import { expect } from 'vitest';
import type { Correction } from './corrections.js';

/** Wording may be improved, and the lab's forecasts and the scorecard's months follow the clock. Each must still be there. */
const FREE_TO_CHANGE = [
  /[ .]message$/,
  /^\/lab\/\S+ (now|plannedBooking|(request\.|tests\.\d+\.)?(loadAt|inspectAt|doneAt))$/,
  /^\/reports\/suppliers .*\.trend\.months$/,
];

/** What people signed, and the verdicts they signed for. No correction can excuse a change here. */
const SIGNED = /^\/(lots|units)\/\S+ ((units\.\d+\.)?verdict|outcome|decision|signatures|ruling)(\.|$)/;

/** These lists are ranked by values that a release may correct, so their rows are matched by name. */
const RANKED = ['/sampling-schemes items', '/reports/suppliers suppliers'];

function byName(rows: { supplier: string; module?: string }[]) {
  const named = rows.map((row) => [[row.supplier, row.module].filter(Boolean).join('/'), row]);
  return { count: rows.length, ...Object.fromEntries(named) };
}

const isNested = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function equals(actual: unknown, expected: unknown) {
  try {
    expect(actual).toEqual(expected);
    return true;
  } catch {
    return false;
  }
}

/** Holds today's answers against recorded ones. An object may have gained fields; a list keeps its length and, unless ranked, its order. */
export function comparison(corrections: Correction[]) {
  const unused = new Set(corrections);
  const differences: string[] = [];

  function compare(at: string, was: unknown, now: unknown, separator = ' ') {
    const correction = corrections.find((it) => (typeof it.at === 'string' ? it.at === at : it.at.test(at)));
    const holdsVerdicts = /^\/lots\/\S+( units(\.\d+)?)?$|^\/units\/\S+$/.test(at);
    if (correction && !SIGNED.test(at) && !holdsVerdicts) {
      if (!equals(now, was)) unused.delete(correction);
      if (!equals(now, correction.now)) differences.push(`${at}: not as corrected, but ${JSON.stringify(now)}`);
    } else if (now !== undefined && FREE_TO_CHANGE.some((field) => field.test(at)) && !SIGNED.test(at)) {
      return;
    } else if (RANKED.includes(at) && Array.isArray(was) && Array.isArray(now)) {
      compare(at, byName(was), byName(now), '.');
    } else if (isNested(was) && isNested(now) && Array.isArray(was) === Array.isArray(now)) {
      const keys = Array.isArray(was) ? ['length', ...Object.keys(was)] : Object.keys(was);
      for (const key of keys) compare(at + separator + key, was[key], now[key], '.');
    } else if (was !== now) {
      differences.push(`${at}: was ${JSON.stringify(was)}, is ${JSON.stringify(now)}`);
    }
  }

  return {
    compare,
    problems: () => [...differences, ...[...unused].map(({ at }) => `${String(at)}: this correction is not needed`)],
  };
}
