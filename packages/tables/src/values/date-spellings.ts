import { serialToIso } from './serial-dates.js';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Stamp {
  /** YYYY-MM-DD, as written: no time zone is applied. */
  date: string;
  /** HH:mm:ss, with a fraction where the file has one. */
  time: string | null;
  /** East of UTC; null where the file does not say. */
  offsetMinutes: number | null;
}

export interface Spelling extends Omit<Stamp, 'date'> {
  /** The date under each order that gives one; under `any` where the order is not in question. */
  dates: Partial<Record<DateOrder | 'any', string>>;
  dotted: boolean;
}

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,]? ?/;
const TIME =
  /(?:t|,? |_)(上午|下午)? ?(\d\d?):(\d\d)(?::(\d\d)(?:(?:[.,]|:(?=\d{3}\b))(\d+))?)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)?(?:([-+])(\d\d?):?(\d\d)?)?$/;
/** A two-digit year before this is taken only where no other order gives a date. */
const EARLIEST_LIKELY_YEAR = '2020';

let monthNames: [name: string, month: number][] | undefined;

function monthOf(word: string): number | undefined {
  monthNames ??= MONTH_LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month): [string, number] => [
      format.format(Date.UTC(2000, month)).toLowerCase(),
      month + 1,
    ]);
  });
  const months = new Set(monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

function pad(value: number | string): string {
  return String(value).padStart(2, '0');
}

function dateOf(year: string, month: string, day: string): string | undefined {
  const date = `${year.length === 2 ? '20' : ''}${year}-${pad(month)}-${pad(day)}`;
  if (!/^(?:199|2[01]\d)\d-\d\d-\d\d$/.test(date)) return undefined;
  const time = Date.parse(date);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? date : undefined;
}

function datesOf(text: string): Spelling['dates'] {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1);
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|de)\b|[年月日년월일]/g, ' ');
  const parts = compact ?? words.match(/\d+|\p{L}+/gu) ?? [];
  const [a = '', b = '', c = ''] = parts;
  if (parts.length !== 3 || /[^\p{L}\d ,./-]/u.test(words)) return {};
  const [monthFirst, monthSecond] = [a, b].map((part) => (/\d/.test(part) ? undefined : monthOf(part)));
  if (monthFirst) return { any: dateOf(c, String(monthFirst), b) };
  const middle = String(monthSecond ?? b);
  if (a.length === 4 || /[年년]/.test(text)) return { any: dateOf(a, middle, c) };
  if (monthSecond) return { any: dateOf(c, middle, a) };
  return { 'day-first': dateOf(c, b, a), 'month-first': dateOf(c, a, b), 'year-first': dateOf(a, b, c) };
}

/** The orders in which a spelling gives a believable date. */
export function likelyOrders({ dates }: Spelling): DateOrder[] {
  const possible = DATE_ORDERS.filter((order) => dates[order]);
  const likely = possible.filter((order) => (dates[order] ?? '') >= EARLIEST_LIKELY_YEAR);
  return likely.length > 0 ? likely : possible;
}

/** Spreadsheet day counts from 1982 to 2064, Unix times in seconds or milliseconds, and 20260304153000. */
function expandFigures(text: string): string {
  if (/^[3-5]\d{4}(?:[.,]\d+)?$/.test(text)) return serialToIso(Number(text.replace(',', '.')), false) ?? text;
  if (/^[12]\d{9}(?:\.\d+)?$/.test(text)) return new Date(Number(text) * 1000).toISOString();
  if (/^[12]\d{12}$/.test(text)) return new Date(Number(text)).toISOString();
  return text.replace(/^(\d{8})[T _]?(\d\d)(\d\d)(\d\d)(Z?)$/, '$1 $2:$3:$4$5');
}

function timeOf(match: RegExpExecArray): Omit<Stamp, 'date'> | null {
  const [, chineseHalf, hours, minutes, seconds = '00', fraction = '', half, utc, sign, offsetHours, offsetRest] =
    match;
  const afternoon = half === 'p' || chineseHalf === '下午';
  const hour = half || chineseHalf ? (Number(hours) % 12) + (afternoon ? 12 : 0) : Number(hours);
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59 || Number(offsetHours) > 14) return null;
  const milliseconds = Number(fraction) > 0 ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '';
  const offset = Number(offsetHours ?? 0) * 60 + Number(offsetRest ?? 0);
  return {
    time: `${pad(hour)}:${minutes}:${seconds}${milliseconds}`,
    offsetMinutes: sign || utc ? (sign === '-' ? 0 - offset : offset) : null,
  };
}

export function parseSpelling(written: string): Spelling | null {
  if (written.length > 80) return null;
  const text = expandFigures(written.normalize('NFKC').replace(/^'/, ''))
    .toLowerCase()
    .replace(/[‐-―−]/g, '-')
    .replace(WEEKDAY, '');
  const clock = TIME.exec(text);
  const time = clock ? timeOf(clock) : { time: null, offsetMinutes: null };
  const day = text.slice(0, clock?.index).trim();
  const dates = datesOf(day);
  return time && Object.values(dates).some(Boolean) ? { ...time, dates, dotted: day.includes('.') } : null;
}
