import { LEVELS, PLAN_TYPES, SEVERITIES, STANDARDS } from '@panelgate/contracts';
import { AQLS, CODE_LETTERS, MAX_LOT_SIZE } from '@panelgate/sampling';

export const MOST_PLANS = 4;
export const MAX_OWN_SAMPLE = 10_000;
export const MAX_OWN_ACCEPT = 500;

/** A standard's table, 100% inspection, or an n and Ac of the user's own. */
export const SOURCES = [...STANDARDS, 'full', 'own'] as const;

/** One plan as its form holds it. */
export interface Choice {
  source: (typeof SOURCES)[number];
  level: (typeof LEVELS)[number];
  aql: number;
  severity: (typeof SEVERITIES)[number];
  type: (typeof PLAN_TYPES)[number];
  /** Set by a lot's link, whose letter may be a common one. It holds until the lot size or the level is changed. */
  codeLetter?: string | undefined;
  sampleSize: number | string;
  accept: number | string;
}

const FIRST: Choice = {
  source: 'MIL-STD-105E',
  level: 'II',
  aql: 0.65,
  severity: 'normal',
  type: 'single',
  sampleSize: 50,
  accept: 1,
};
const FIRST_LOT_SIZE = 200;

function among<Value>(values: readonly Value[], text: string | undefined): Value | undefined {
  return values.find((value) => String(value) === text);
}

function choiceOf(text: string): Choice {
  const [source, level, aql, severity, type, codeLetter] = text.split(',');
  return {
    ...FIRST,
    source: among(SOURCES, source) ?? FIRST.source,
    level: among(LEVELS, level) ?? FIRST.level,
    aql: among(AQLS, aql) ?? FIRST.aql,
    severity: among(SEVERITIES, severity) ?? FIRST.severity,
    type: among(PLAN_TYPES, type) ?? FIRST.type,
    codeLetter: among(CODE_LETTERS, codeLetter),
  };
}

export function isWholeNumber(value: number | string, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;
}

/** Reads what `plannerHref` wrote. */
export function choicesOf(query: Pick<URLSearchParams, 'get' | 'getAll'>): {
  lotSize: number | string;
  choices: Choice[];
} {
  const lotSize = Number(query.get('lotSize'));
  const choices = query.getAll('plan').slice(0, MOST_PLANS).map(choiceOf);
  return {
    lotSize: isWholeNumber(lotSize, 1, MAX_LOT_SIZE) ? lotSize : FIRST_LOT_SIZE,
    choices: choices.length > 0 ? choices : [FIRST],
  };
}

/** Whether the plan is found by code letter, and so has a level, a severity and a type. */
export function isLettered({ source }: Choice): boolean {
  return source !== 'C0' && source !== 'full' && source !== 'own';
}

/** Marks a plan in the charts by colour and by dashes, so that neither has to do it alone. */
export const LINES = [
  { name: 'A', color: 'var(--tone-info)', strokeDasharray: undefined },
  { name: 'B', color: 'light-dark(#b4530a, #f5a65b)', strokeDasharray: '8 4' },
  { name: 'C', color: 'var(--tone-good)', strokeDasharray: '2 3' },
  { name: 'D', color: 'light-dark(#862e9c, #e599f7)', strokeDasharray: '10 3 2 3' },
];
