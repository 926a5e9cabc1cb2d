import { LEVELS, PLAN_TYPES, SEVERITIES, STANDARDS } from '@panelgate/contracts';
import { z } from 'zod';
import { AQLS, CODE_LETTERS, formatAql } from './tables/series.js';

export const MAX_LOT_SIZE = 1_000_000_000;

function bare(name: string): string {
  return name
    .normalize('NFKC')
    .toUpperCase()
    .replace(/[\s/.=-]/g, '');
}

/** One of a list of names, in any case or width and with or without its punctuation: "iso 2859-1", "s3", "c=0". */
function oneOf<const Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? names.find((name) => bare(name) === bare(value)) : value),
    z.enum(names, `must be one of ${names.join(', ')}`),
  );
}

/** Flags and spreadsheet exports give numbers as text. */
function numberFromText(value: unknown): unknown {
  return typeof value === 'string' && /^\s*\d*\.?\d+\s*$/.test(value) ? Number(value) : value;
}

/** 0,65 can only be a decimal comma, but 1,000 is left alone: it could be 1.0 or 1000. */
function aqlFromText(value: unknown): unknown {
  const hasDecimalComma = typeof value === 'string' && /^\s*(0,\d+|\d+,\d{1,2})\s*$/.test(value);
  return numberFromText(hasDecimalComma ? value.replace(',', '.') : value);
}

const NOT_AN_AQL = `must be one of the tables' AQLs: ${AQLS.map(formatAql).join(', ')}`;
const NOT_A_LOT_SIZE = `must be a whole number from 1 to ${MAX_LOT_SIZE}`;

export const lotSizeSchema = z.int(NOT_A_LOT_SIZE).min(1, NOT_A_LOT_SIZE).max(MAX_LOT_SIZE, NOT_A_LOT_SIZE);

/** Other programs write null for a field that they leave out. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
}

export const planRequestSchema = z.preprocess(
  withoutNulls,
  z.object({
    lotSize: z.preprocess(numberFromText, lotSizeSchema).optional(),
    level: oneOf(LEVELS).default('II'),
    codeLetter: oneOf(CODE_LETTERS).optional(),
    aql: z.preprocess(
      aqlFromText,
      z.number(NOT_AN_AQL).refine((aql) => AQLS.includes(aql), NOT_AN_AQL),
    ),
    severity: oneOf(SEVERITIES).default('normal'),
    type: oneOf(PLAN_TYPES).default('single'),
    standard: oneOf(STANDARDS).default('MIL-STD-105E'),
    fullInspection: z.boolean().optional(),
  }),
);

/** A lot size with its level, or a code letter. With both, the letter chooses the plan and the lot only limits n. */
export type PlanRequest = Partial<z.output<typeof planRequestSchema>> & { aql: number };
