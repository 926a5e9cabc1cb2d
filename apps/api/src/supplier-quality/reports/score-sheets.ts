import type { OutputSheet } from '@panelgate/tables';
import { type Field, inWords, sheetOf } from '../../platform/index.js';
import type { Definition } from '../scorecard/definitions.js';
import type { Ppm } from '../scorecard/rate.js';
import type { ReportHead, Score, Scorecard } from '../scorecard/scorecard-schema.js';
import { TOO_FEW } from './score-blocks.js';
import { SCORECARD_FIGURES } from './scorecard-pdf.js';

export interface ScoreRow extends Score {
  supplier: string;
  module?: string;
  rank?: number | null;
}

/** A PPM from too few units is left empty, so that no sum or chart takes it for a perfect score. */
export const PPM_FIELDS: Field<{ inspected: number; defective: number; ppm: Ppm | null }>[] = [
  ['Units inspected', 'integer', (row) => row.inspected],
  ['Units defective', 'integer', (row) => row.defective],
  ['PPM', 'integer', ({ ppm }) => (ppm?.tooFew ? null : ppm?.value)],
  ['PPM lower 95%', 'integer', ({ ppm }) => ppm?.lower],
  ['PPM upper 95%', 'integer', ({ ppm }) => ppm?.upper],
];

const SUPPLIER: Field<ScoreRow> = ['Supplier', 'text', (row) => row.supplier];
const SIMULATED: Field<ScoreRow> = ['Simulated', undefined, (row) => row.simulated];

export function scoreSheet(name: string, rows: ScoreRow[], head: ReportHead): OutputSheet {
  const rank: Field<ScoreRow>[] = rows.some((row) => 'rank' in row) ? [['Rank', 'integer', (row) => row.rank]] : [];
  return sheetOf(name, rows, [
    SUPPLIER,
    ['Module', 'text', (row) => row.module ?? head.module ?? 'All'],
    ...rank,
    ['Grade', 'text', ({ grade }) => grade.letter ?? TOO_FEW],
    ['Score', 'number', ({ grade }) => grade.score, 1],
    ['Trend', 'text', ({ trend }) => inWords(trend.change)],
    ['Lots received', 'integer', ({ lots }) => lots.received],
    ['Accepted', 'integer', ({ lots }) => lots.accepted],
    ['Conceded', 'integer', ({ lots }) => lots.conceded],
    ['Rejected', 'integer', ({ lots }) => lots.rejected],
    ['Open', 'integer', ({ lots }) => lots.open],
    ['Resubmitted', 'integer', ({ lots }) => lots.resubmitted],
    ['Samples cut short', 'integer', ({ lots }) => lots.curtailed],
    ...PPM_FIELDS,
    ['Severity', 'text', (row) => inWords(row.severity)],
    ['Tests passed', 'integer', ({ reliability }) => reliability.passed],
    ['Tests failed', 'integer', ({ reliability }) => reliability.failed],
    ['Actions open', 'integer', ({ actions }) => actions.open],
    ['Actions overdue', 'integer', ({ actions }) => actions.overdue],
    ['From', 'date', () => head.from],
    ['To', 'date', () => head.to],
    SIMULATED,
    ['Lots skipped', 'integer', ({ lots }) => lots.skipped],
    ['Failed on the line', 'integer', ({ escapes }) => escapes.line],
    ['Failed in the field', 'integer', ({ escapes }) => escapes.field],
  ]);
}

export function monthSheet(rows: ScoreRow[]): OutputSheet {
  const months = rows.flatMap((row) => row.trend.months.map((month) => ({ ...row, month })));
  return sheetOf('Months', months, [
    SUPPLIER,
    ['Month', 'date', ({ month }) => `${month.month}-01`],
    ['Units inspected', 'integer', ({ month }) => month.inspected],
    ['PPM', 'integer', ({ month }) => month.ppm],
    SIMULATED,
  ]);
}

export function definitionSheet(definitions: Definition[]): OutputSheet {
  return sheetOf('Definitions', definitions, [
    ['Figure', 'text', ({ term }) => term],
    ['Meaning', 'text', ({ message }) => message],
  ]);
}

/** The first sheet is also the CSV. */
export function scorecardSheets(scorecard: Scorecard): [OutputSheet, ...OutputSheet[]] {
  const { suppliers, definitions } = scorecard;
  const modules = suppliers.flatMap(({ supplier, modules: own }) => own.map((row) => ({ supplier, ...row })));
  return [
    scoreSheet('Suppliers', suppliers, scorecard),
    scoreSheet('Modules', modules, scorecard),
    monthSheet(suppliers),
    definitionSheet(definitions.filter(({ figure }) => SCORECARD_FIGURES.includes(figure))),
  ];
}
