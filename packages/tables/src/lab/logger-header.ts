import { isUnitsRow } from '../read/other-rows.js';
import { filledCells, type SheetRow } from '../read/sheet.js';

export const DATE = /\d{1,4}[-/.年 ](\d{1,2}|\p{L}{3,9})[-/.月, ]+\d|\p{L}{3,9}\.? \d{1,2},? \d{4}|^\d{8}(T|$)/u;

/** A scanner with many channels lists each one's settings first. */
const SEARCH_ROWS = 400;

/** A reading starts with its number or its time, where a line of settings starts with a word. */
function isReading({ cells }: SheetRow): boolean {
  const filled = filledCells(cells).map(({ text }) => text);
  const isDate = (text: string): boolean => text.length <= 80 && DATE.test(text);
  const isFigure = (text: string): boolean => !isDate(text) && /^[-+]? ?\d[\d.,]*\D{0,4}$/.test(text);
  return /^(?:'?\d|\p{L}{3,9}[.,]? \d)/u.test(filled[0] ?? '') && filled.some(isDate) && filled.some(isFigure);
}

/**
 * The header is the row above the first reading. Its names cannot be relied on to find it: channels may be headed by
 * number alone, while the settings above them say "Temp".
 */
export function findLoggerHeader(rows: readonly SheetRow[], named: number | null): number | undefined {
  const first = rows.slice(0, SEARCH_ROWS).findIndex(isReading);
  if (first <= 0) return undefined;
  const width = filledCells(rows[first]!.cells).length;
  const isHeading = ({ cells }: SheetRow): boolean => {
    const filled = filledCells(cells);
    return filled.length > Math.max(1, width / 2) && !isUnitsRow(cells) && !filled.some(({ text }) => DATE.test(text));
  };
  const nearest = rows.slice(0, first).findLastIndex(isHeading);
  // A header may have a second line, such as the probes' names.
  const hasTime = (place: number): boolean =>
    rows[place]!.cells.some(({ text }) => /date|time|zeit|datum|日期|时间/i.test(text));
  if (named !== null && named === nearest - 1 && hasTime(named)) return named;
  return nearest < 0 || (named !== null && !hasTime(nearest)) ? undefined : nearest;
}
