import { cellRefusal, type Table, type TableRow } from '../read/table.js';
import {
  DATE_ORDERS,
  likelyOrders,
  parseSpelling,
  type DateOrder,
  type Spelling,
  type Stamp,
} from './date-spellings.js';

export { DATE_ORDERS, type DateOrder, type Stamp };

export interface DateOptions<Key extends string> {
  /** A person's answer, where the file does not show it. */
  order?: DateOrder | undefined;
  /** The column that holds the time of day, where a logger keeps it apart from the date. */
  timeKey?: Key;
  /** The rows follow each other closely, as a logger's do, so a step over midnight shows the order. */
  isSeries?: boolean;
  /** Ask about 04.08.26 too, where the file may come from software that puts the month first whatever the mark. */
  doubtsDots?: boolean;
}

const DAY_MS = 86_400_000;

/** The one order, if any, in which no row lies a day from the last, while every other order leaps by weeks. */
function smoothOrder(spellings: readonly Spelling[], orders: readonly DateOrder[]): DateOrder | undefined {
  const longestSteps = orders.map((order) => {
    const times = spellings.map(({ dates, time }) => Date.parse(`${dates.any ?? dates[order]}T${time ?? '00:00'}Z`));
    return times.reduce((longest, at, row) => Math.max(longest, Math.abs(at - (times[row - 1] ?? at))), 0);
  });
  const near = orders.filter((_, place) => longestSteps[place]! < 20 * DAY_MS);
  return near.length === 1 && Math.min(...longestSteps) < DAY_MS ? near[0] : undefined;
}

/**
 * Reads a column of dates or timestamps. One value that can be read only one way, such as 25/04/2026, settles the
 * order for all. The reader gives null for an empty cell, and throws a `Refusal` that names the cell where it holds no
 * date or could be read two ways.
 */
export function dateReader<Key extends string>(
  table: Table<Key>,
  key: NoInfer<Key>,
  { order, timeKey, isSeries, doubtsDots }: DateOptions<NoInfer<Key>> = {},
): (row: TableRow<Key>) => Stamp | null {
  const textOf = ({ cells }: TableRow<Key>): string => {
    const day = cells[key].number ?? cells[key].text;
    return timeKey && cells[timeKey].text ? `${day} ${cells[timeKey].text}` : String(day);
  };
  const spellings = new Map<string, Spelling | null>();
  const spellingOf = (row: TableRow<Key>): Spelling | null => {
    const text = textOf(row);
    if (!spellings.has(text)) spellings.set(text, parseSpelling(text));
    return spellings.get(text) ?? null;
  };
  const written = table.rows.flatMap((row) => spellingOf(row) ?? []);
  let shared: readonly DateOrder[] = DATE_ORDERS;
  for (const spelling of new Set(written)) {
    const likely = likelyOrders(spelling);
    if (likely.length > 0) shared = shared.filter((candidate) => likely.includes(candidate));
  }
  const smooth =
    isSeries && shared.length > 1 && written.some(({ dates }) => !dates.any) && smoothOrder(written, shared);
  if (smooth) shared = [smooth];

  return (row) => {
    if (row.cells[key].text === '') return null;
    const spelling = spellingOf(row);
    if (!spelling) throw cellRefusal(table, row, key, 'not-a-date', 'is not a date.');
    const { dates, dotted, time, offsetMinutes } = spelling;
    if (dates.any) return { date: dates.any, time, offsetMinutes };

    let orders = order ? [order] : shared.length > 0 ? shared : likelyOrders(spelling);
    // Where dates are written with points, people never put the month first.
    if (dotted && !doubtsDots && shared.length > 0 && orders.includes('day-first'))
      orders = orders.filter((o) => o !== 'month-first');
    const [date, ...others] = new Set(orders.flatMap((candidate) => dates[candidate] ?? []));
    if (!date) throw cellRefusal(table, row, key, 'not-a-date', `is not a date in ${order} order.`);
    if (others.length === 0) return { date, time, offsetMinutes };
    const readings = orders.map((candidate) => `${dates[candidate]} (${candidate})`).join(' or ');
    const params = Object.fromEntries(orders.map((candidate) => [candidate, dates[candidate] ?? '']));
    throw cellRefusal(
      table,
      row,
      key,
      'ambiguous-date',
      `could be ${readings}. Say which order the dates are in.`,
      params,
    );
  };
}

/** ISO 8601, with an offset only where the file gave one: the caller applies the plant's time zone to the rest. */
export function stampToIso({ date, time, offsetMinutes }: Stamp): string {
  const local = `${date}T${time ?? '00:00:00'}`;
  if (offsetMinutes === null) return local;
  const size = Math.abs(offsetMinutes);
  const fields = [Math.floor(size / 60), size % 60].map((field) => String(field).padStart(2, '0'));
  return `${local}${offsetMinutes < 0 ? '-' : '+'}${fields.join(':')}`;
}
