import type { Block, Cell, Plot, Report, TableColumn } from '@panelgate/documents';
import { alarming, amount, counted, DASH, inWords, numeric } from '../../platform/index.js';
import type { Definition } from '../scorecard/definitions.js';
import type { Ppm } from '../scorecard/rate.js';
import type { ReportHead, Score } from '../scorecard/scorecard-schema.js';

export const TOO_FEW = 'Too few';

export function periodText({ from, to, module }: ReportHead): string {
  const ends = [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');
  return [ends ? `Lots received ${ends}` : 'All lots received', module].filter(Boolean).join(' · ');
}

export function simulatedMark(simulated: boolean[]): Report['simulated'] {
  return simulated.includes(true) && (simulated.includes(false) ? 'partly' : true);
}

export function gradeText({ grade }: Score): string {
  return grade.letter ? `${grade.letter} (${grade.score?.toFixed(1)})` : TOO_FEW;
}

export function ppmText(ppm: Ppm | null): string {
  return ppm && !ppm.tooFew ? amount(ppm.value) : TOO_FEW;
}

export function intervalText(ppm: Ppm | null): string {
  return ppm ? `${amount(ppm.lower)} to ${amount(ppm.upper)}` : DASH;
}

export function testsText({ reliability: { passed, failed } }: Score): string {
  return passed + failed === 0 ? DASH : `${passed} of ${passed + failed}`;
}

export const SCORE_COLUMNS: TableColumn[] = [
  { header: 'Grade', width: 1.1 },
  { header: 'Trend' },
  numeric('Lots received', 1.1),
  numeric('Accepted', 1.15),
  numeric('Conceded', 1.22),
  numeric('Rejected', 1.1),
  numeric('Defective / inspected', 1.4),
  numeric('PPM', 1.05),
  numeric('95% interval', 2.1),
  { header: 'Severity', width: 1.45 },
  numeric('Tests passed', 0.9),
  numeric('Actions open / overdue', 1.05),
];

export function scoreCells(score: Score): Cell[] {
  const { lots, trend, severity, actions } = score;
  return [
    { text: gradeText(score), bold: score.grade.letter !== null, tone: score.grade.letter === 'D' ? 'bad' : 'ink' },
    alarming(inWords(trend.change), trend.change === 'worse'),
    ...[lots.received, lots.accepted, lots.conceded, lots.rejected].map((count) => amount(count)),
    `${amount(score.defective)} / ${amount(score.inspected)}`,
    ppmText(score.ppm),
    intervalText(score.ppm),
    alarming(inWords(severity), severity === 'tightened' || severity === 'discontinued'),
    alarming(testsText(score), score.reliability.failed > 0),
    alarming(`${actions.open} / ${actions.overdue}`, actions.overdue > 0),
  ];
}

/** A month with inspected units and no defective has a dot on the axis, unlike a month with no lots. */
export function monthsChart(title: string, { trend: { months } }: Score, most?: number): Plot {
  const known = months.flatMap(({ ppm }, index) => (ppm === null ? [] : [[index, ppm] as const]));
  return {
    type: 'plot',
    title,
    x: { min: -0.5, max: months.length - 0.5, ticks: months.map(({ month }, value) => ({ value, label: month })) },
    y: { label: 'Defective PPM', min: 0, max: most ?? (known.some(([, ppm]) => ppm > 0) ? undefined : 1000) },
    layers: [
      { type: 'line', points: known },
      { type: 'points', points: known },
    ],
  };
}

export function definitionBlocks(definitions: Definition[]): Block[] {
  return [
    { type: 'heading', text: 'What the figures mean' },
    { type: 'facts', columns: 1, items: definitions.map(({ term, message }) => [term, message]) },
  ];
}

export function escapeBlocks(supplier: string, { escapes: { line, field } }: Score): Block[] {
  if (line + field === 0) return [];
  const text = `Escapes of ${supplier}: ${counted(line, 'panel')} failed on the line, and ${amount(field)} in the field.`;
  return [{ type: 'paragraph', tone: 'bad', text }];
}
