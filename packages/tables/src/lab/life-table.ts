import type { Encoding } from '../read/encoding.js';
import { readTable } from '../read/read-table.js';
import { cellRefusal, type Table } from '../read/table.js';
import { type DecimalMark, numberReader } from '../values/numbers.js';

export interface LifeRow {
  from: number;
  to: number | null;
  count: number;
}

export interface LifeTableOptions {
  source: string;
  decimalMark?: DecimalMark | undefined;
  encoding?: Encoding | undefined;
  sheet?: string | undefined;
}

const MAX_HOURS = 1e12;
const MAX_COUNT = 1e9;

const namesOf = (...words: string[]): string[] =>
  words.flatMap((word) => ['', ' h', ' hr', ' hrs', ' hours'].map((unit) => word + unit));

const COLUMNS = {
  from: { names: namesOf('from', 'start', 'last seen good', '从', '起', '开始') },
  to: { names: namesOf('to', 'end', 'found failed', '到', '至', '止', '结束') },
  count: { names: ['count', 'quantity', 'qty', 'units', 'number', 'n', '数量'] },
};

const HOURS_PER_UNIT: [RegExp, number][] = [
  [/[([]\s*(d|days?|天)\s*[)\]]/i, 24],
  [/[([]\s*(min|mins|minutes?|分钟)\s*[)\]]/i, 1 / 60],
  [/[([]\s*(s|sec|seconds?|秒)\s*[)\]]/i, 1 / 3600],
];

function hoursPerUnit(table: Table<keyof typeof COLUMNS>, key: 'from' | 'to'): number {
  const heading = table.headers[table.columns[key] ?? -1] ?? '';
  return HOURS_PER_UNIT.find(([unit]) => unit.test(heading))?.[1] ?? 1;
}

/** Reads `from,to,count` in hours: `from = to` is an exact failure, and an empty `to` a unit that still runs. */
export async function readLifeTable(bytes: Uint8Array, options: LifeTableOptions): Promise<LifeRow[]> {
  const { decimalMark, ...file } = options;
  const table = await readTable(bytes, { ...file, columns: COLUMNS, headerless: ['from', 'to', 'count'] });
  const readTime = numberReader(table, ['from', 'to'], { decimalMark, units: ['h', 'hr', 'hrs', 'hours', '小时'] });
  const readCount = numberReader(table, ['count'], { decimalMark, whole: true, units: ['pcs'] });

  return table.rows.map((row) => {
    const hoursIn = (key: 'from' | 'to'): number | null => {
      const value = readTime(row, key);
      if (value === null) return null;
      if (value < 0) throw cellRefusal(table, row, key, 'negative', 'is negative.');
      if (value > MAX_HOURS) throw cellRefusal(table, row, key, 'too-large-a-number', 'is too large.');
      return value * hoursPerUnit(table, key);
    };
    const [from, to, count] = [hoursIn('from'), hoursIn('to'), readCount(row, 'count')];
    if (from === null) {
      throw cellRefusal(table, row, 'from', 'empty-cell', 'is empty. Write 0 for a failure before the first read-out.');
    }
    if (to !== null && to < from) throw cellRefusal(table, row, 'to', 'ends-before-start', 'is before its start.');
    if (to === 0) throw cellRefusal(table, row, 'to', 'failed-at-zero', 'is a unit that never worked. Leave it out.');
    if (count === null) throw cellRefusal(table, row, 'count', 'empty-cell', 'is empty.');
    if (count < 0) throw cellRefusal(table, row, 'count', 'negative', 'is negative.');
    if (count > MAX_COUNT) throw cellRefusal(table, row, 'count', 'too-large-a-number', 'is too large.');
    return { from, to, count };
  });
}
