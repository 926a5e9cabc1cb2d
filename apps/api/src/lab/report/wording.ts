import type { Cell } from '@panelgate/documents';

const figures = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const percentages = new Intl.NumberFormat('en', { style: 'percent', maximumFractionDigits: 1 });

export const figure = (value: number): string => figures.format(value);
export const percent = (share: number): string => percentages.format(share);

/** Writes a moment in the plant's time zone. */
export type When = (instant: string | number) => string;

const OUTCOMES: Record<string, Exclude<Cell, string>> = {
  pass: { text: 'Pass', tone: 'good', bold: true },
  passed: { text: 'Passed', tone: 'good', bold: true },
  fail: { text: 'Fail', tone: 'bad', bold: true },
  failed: { text: 'Failed', tone: 'bad', bold: true },
  review: { text: 'In review', tone: 'warning' },
  cancelled: { text: 'Cancelled', tone: 'muted' },
};

export function outcomeCell(outcome: string | null): Exclude<Cell, string> {
  return OUTCOMES[outcome ?? ''] ?? { text: 'Not finished', tone: 'warning' };
}
