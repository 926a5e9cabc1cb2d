import { Refusal, type Sentence } from '@panelgate/contracts';
import type { Encoding } from '../read/encoding.js';
import { soundTable } from '../read/faults.js';
import { names } from '../read/header.js';
import { surveyTable } from '../read/read-table.js';
import { cellRefusal, type Table, type TableRow } from '../read/table.js';
import { type DecimalMark, numberReader } from '../values/numbers.js';
import { failureReader, STATUS_NAMES } from './life-status.js';
import { headedScale, HOURS, type LifeScale, type LifeUnit, scaleOf, titledScale, UNIT_WORDS } from './life-units.js';

export type { LifeUnit };

export interface LifeRow {
  from: number;
  to: number | null;
  count: number;
}

export interface LifeData {
  rows: LifeRow[];
  unit: LifeUnit;
  warnings: Sentence[];
}

export interface LifeTableOptions {
  source: string;
  decimalMark?: DecimalMark | undefined;
  encoding?: Encoding | undefined;
  sheet?: string | undefined;
  /** The status that marks a failure, where the file's own could mean either. */
  failedValue?: string | undefined;
}

const MAX_HOURS = 1e12;
const MAX_COUNT = 1e9;

const withUnits = (list: string): string[] =>
  names(list).flatMap((word) => [word, ...UNIT_WORDS.flatMap((unit) => [`${word} ${unit}`, `${word} in ${unit}`])]);
const COUNTED_IN = UNIT_WORDS.filter((word) => word.length > 2 || word === 'h' || /\P{ASCII}/u.test(word));

const COUNT = {
  names: names('count, quantity, qty, units, number, n, 数量, freq, frequency, number in state, Anzahl'),
};
const UNIT = { names: names('time unit, unit, uom, 单位'), optional: true };
const INTERVALS = {
  from: { names: withUnits('from, start, last seen good, 从, 起, 开始') },
  to: { names: withUnits('to, end, found failed, 到, 至, 止, 结束') },
  count: COUNT,
  unit: UNIT,
};
const TIMES = {
  time: {
    names: [
      ...withUnits(
        'time to failure, failure time, time, duration, age, life, lifetime, ttf, test time, run time, state end time, Zeit, 时间, 失效时间, 寿命',
      ),
      ...COUNTED_IN.flatMap((unit) => [
        unit,
        `${unit} to failure`,
        `${unit} on test`,
        `test ${unit}`,
        `operating ${unit}`,
      ]),
    ],
  },
  status: { names: STATUS_NAMES },
  count: { ...COUNT, optional: true },
  unit: UNIT,
};

/** Reads times in hours or cycles. A cell's own unit comes first, then its row's, its heading's and the title's. */
function timeReader<Key extends string>(
  table: Table<Key | 'unit'>,
  keys: readonly Key[],
  decimalMark: DecimalMark | undefined,
): { read: (row: TableRow<Key | 'unit'>, key: Key) => number | null; units: Set<LifeUnit> } {
  const { source } = table;
  function unknownUnit(unit: string): Refusal {
    const message = `${source} counts in "${unit.slice(0, 40)}". Give the times in hours, days, weeks, months, years or cycles.`;
    return new Refusal('invalid', 'unknown-life-unit', message, { source, unit: unit.slice(0, 40) });
  }
  const headed = keys.map((key): LifeScale | undefined => {
    const scale = headedScale(table.headers[table.columns[key] ?? -1] ?? '');
    if (typeof scale === 'string') throw unknownUnit(scale);
    return scale;
  });
  const ownScale = (text: string): LifeScale | undefined => scaleOf(/\d ?(\p{L}+)$/u.exec(text)?.[1] ?? '');
  const common = headed.find(Boolean) ?? titledScale(table.titles) ?? HOURS;
  // A column headed "Unit" may name the panels instead.
  const hasUnitColumn = table.rows.every(({ cells }) => scaleOf(cells.unit.text));
  const readNumber = numberReader(table, keys, { decimalMark, units: UNIT_WORDS });
  const units = new Set<LifeUnit>();

  function read(row: TableRow<Key | 'unit'>, key: Key): number | null {
    const value = readNumber(row, key);
    if (value === null) return null;
    if (value < 0) throw cellRefusal(table, row, key, 'negative', 'is negative.');
    if (value > MAX_HOURS) throw cellRefusal(table, row, key, 'too-large-a-number', 'is too large.');
    const scale =
      ownScale(row.cells[key].text) ??
      (hasUnitColumn ? scaleOf(row.cells.unit.text) : undefined) ??
      headed[keys.indexOf(key)] ??
      common;
    if (units.add(scale.unit).size > 1) throw unknownUnit('hours + cycles');
    return value * scale.factor;
  }
  return { read, units };
}

function countReader<Key extends string>(
  table: Table<Key | 'count'>,
  decimalMark: DecimalMark | undefined,
): (row: TableRow<Key | 'count'>) => number {
  const readNumber = numberReader(table, ['count'], { decimalMark, whole: true, units: ['pcs'] });
  return (row) => {
    const count = table.columns.count === null ? 1 : readNumber(row, 'count');
    if (count === null) throw cellRefusal(table, row, 'count', 'empty-cell', 'is empty.');
    if (count < 0) throw cellRefusal(table, row, 'count', 'negative', 'is negative.');
    if (count > MAX_COUNT) throw cellRefusal(table, row, 'count', 'too-large-a-number', 'is too large.');
    return count;
  };
}

function lifeData(table: Table<string>, rows: LifeRow[], [unit = 'hours']: Set<LifeUnit>): LifeData {
  const count = table.rows.filter(({ hidden }) => hidden).length;
  const message = `${count} of the rows are hidden in the workbook, and were counted like the others.`;
  return { rows, unit, warnings: count > 0 ? [{ code: 'life-rows-hidden', message, params: { count } }] : [] };
}

function readIntervals(table: Table<keyof typeof INTERVALS>, { decimalMark }: LifeTableOptions): LifeData {
  const { read, units } = timeReader(table, ['from', 'to'], decimalMark);
  const readCount = countReader(table, decimalMark);
  const rows = table.rows.map((row) => {
    const [from, to] = [read(row, 'from'), read(row, 'to')];
    if (from === null) {
      throw cellRefusal(table, row, 'from', 'empty-cell', 'is empty. Write 0 for a failure before the first read-out.');
    }
    if (to !== null && to < from) throw cellRefusal(table, row, 'to', 'ends-before-start', 'is before its start.');
    if (to === 0) throw cellRefusal(table, row, 'to', 'failed-at-zero', 'is a unit that never worked. Leave it out.');
    return { from, to, count: readCount(row) };
  });
  return lifeData(table, rows, units);
}

function readTimes(table: Table<keyof typeof TIMES>, { decimalMark, failedValue }: LifeTableOptions): LifeData {
  const { read, units } = timeReader(table, ['time'], decimalMark);
  // A column headed "Number" that runs 1, 2, 3 numbers the units, and does not count them.
  const isNumbering =
    table.rows.length > 2 && table.rows.every(({ cells }, row) => cells.count.text === String(row + 1));
  const readCount = isNumbering ? (): number => 1 : countReader(table, decimalMark);
  const hasFailed = failureReader(table, failedValue);
  const rows = table.rows.map((row) => {
    const time = read(row, 'time');
    if (time === null) throw cellRefusal(table, row, 'time', 'empty-cell', 'is empty.');
    const to = hasFailed(row) ? time : null;
    if (to === 0) throw cellRefusal(table, row, 'time', 'failed-at-zero', 'is a unit that never worked. Leave it out.');
    return { from: time, to, count: readCount(row) };
  });
  return lifeData(table, rows, units);
}

/**
 * Reads `from,to,count`, where `from = to` is an exact failure and an empty `to` a unit that still runs; or a time and
 * a status for each unit.
 */
export async function readLifeData(bytes: Uint8Array, options: LifeTableOptions): Promise<LifeData> {
  const { source, encoding, sheet } = options;
  const file = { source, encoding, sheet };
  const intervals = await surveyTable(bytes, { ...file, columns: INTERVALS, headerless: ['from', 'to', 'count'] });
  if (intervals.missing.length > 0) {
    const times = await surveyTable(bytes, { ...file, columns: TIMES });
    if (times.missing.length === 0 || (times.columns.time !== null && intervals.missing.includes('from')))
      return readTimes(soundTable(times, TIMES), options);
  }
  return readIntervals(soundTable(intervals, INTERVALS), options);
}

/** The rows of `readLifeData` alone. */
export async function readLifeTable(bytes: Uint8Array, options: LifeTableOptions): Promise<LifeRow[]> {
  return (await readLifeData(bytes, options)).rows;
}
