import type { Cell, TableColumn } from '@panelgate/documents';
import type { Outcome } from '../database/database.js';

export const DASH = '–';

export const OUTCOME_WORDS: Record<Outcome, string> = {
  accept: 'Accepted',
  reject: 'Rejected',
  concession: 'Accepted by concession',
  sort: 'Sorted 100%',
  skip: 'Not inspected (skip-lot)',
};

export function isAgainstSupplier(outcome: Outcome): boolean {
  return outcome !== 'accept' && outcome !== 'skip';
}

export function outcomeCell(outcome: Outcome | null): Cell {
  if (outcome === null) return 'Not signed';
  return { text: OUTCOME_WORDS[outcome], tone: isAgainstSupplier(outcome) ? 'bad' : 'ink' };
}

/** `foreign-material` reads "Foreign material". */
export function inWords(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('-', ' ');
}

const formats = new Map<number, Intl.NumberFormat>();

export function amount(value: number | null | undefined, maximumFractionDigits: number = 0): string {
  if (value == null) return DASH;
  const format = formats.get(maximumFractionDigits) ?? new Intl.NumberFormat('en', { maximumFractionDigits });
  formats.set(maximumFractionDigits, format);
  return format.format(value);
}

export function percent(fraction: number, decimals: number = 1): string {
  return `${amount(100 * fraction, decimals)}%`;
}

export function counted(count: number, noun: string): string {
  return `${amount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function limitsText({ min, max }: { min?: number | null; max?: number | null } = {}, unit: string = ''): string {
  if (min == null && max == null) return DASH;
  const range = min == null ? `≤ ${max}` : max == null ? `≥ ${min}` : `${min} to ${max}`;
  return `${range} ${unit}`.trim();
}

export function numeric(header: string, width: number = 1): TableColumn {
  return { header, width, align: 'right' };
}

export function alarming(text: string, when: boolean): Cell {
  return when ? { text, tone: 'bad', bold: true } : text;
}
