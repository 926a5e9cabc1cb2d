import { DateTime } from 'luxon';
import type { Day } from '../../platform/index.js';

/** The first day that a date code can mean: YYWW, YYYYWW, YYMMDD or YYYYMMDD, with or without marks between. Null for another form. */
export function dayOfDateCode(code: string): Day | null {
  const digits = /^[\d\s./W-]+$/i.test(code) ? code.replace(/\D/g, '') : '';
  const [short, long] = [2000 + Number(digits.slice(0, 2)), Number(digits.slice(0, 4))];
  const week = (weekYear: number): DateTime => DateTime.fromObject({ weekYear, weekNumber: Number(digits.slice(-2)) });
  const day = (year: number): DateTime =>
    DateTime.fromObject({ year, month: Number(digits.slice(-4, -2)), day: Number(digits.slice(-2)) });
  // As YYMMDD, 202607 would have a month 26, so the two forms of six digits rarely both fit. The week then wins.
  const readings = {
    4: [week(short)],
    6: [...(digits.startsWith('20') ? [week(long)] : []), day(short)],
    8: [day(long)],
  }[digits.length];
  return readings?.find((date) => date.isValid)?.toISODate() ?? null;
}
