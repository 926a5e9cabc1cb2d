import CFB from 'cfb';
import { readXls } from 'hucre';
import { extentGuard, type Grid } from './grid.js';
import type { TableLimits } from './limits.js';
import { builtInFormat } from './number-formats.js';

/** Record types, as [MS-XLS] numbers them. */
const RECORD = {
  end: 0x0a,
  calendar: 0x22,
  password: 0x2f,
  sheet: 0x85,
  style: 0xe0,
  format: 0x41e,
  row: 0x208,
  numbers: 0xbd,
};
const NUMBER_RECORDS = [0x06, 0x203, 0x27e];
const TEXT_RECORDS = [0xfd, 0x204, 0x205];
const COLUMNS = 256;

function* recordsFrom(stream: Buffer, start: number): Generator<[type: number, body: Buffer]> {
  for (let at = start; stream.readUInt16LE(at) !== RECORD.end;) {
    const end = at + 4 + stream.readUInt16LE(at + 2);
    yield [stream.readUInt16LE(at), stream.subarray(at + 4, end)];
    at = end;
  }
}

type Look = Pick<Grid, 'isHidden' | 'formatAt'> & { extent: [rows: number, columns: number] };

function lookOfSheet(stream: Buffer, start: number, formats: readonly string[]): Look {
  let [rows, columns] = [0, 0];
  const hidden = new Set<number>();
  const styles = new Map<number, number>();
  for (const [type, body] of recordsFrom(stream, start)) {
    if (type === RECORD.row && body.readUInt8(12) & 0x20) hidden.add(body.readUInt16LE(0));
    const count = type === RECORD.numbers ? (body.length - 6) / 6 : Number(NUMBER_RECORDS.includes(type));
    if (count === 0 && !TEXT_RECORDS.includes(type)) continue;
    rows = Math.max(rows, body.readUInt16LE(0) + 1);
    columns = Math.max(columns, body.readUInt16LE(2) + (count || 1));
    for (let cell = 0; cell < count; cell++) {
      styles.set(body.readUInt16LE(0) * COLUMNS + body.readUInt16LE(2) + cell, body.readUInt16LE(4 + 6 * cell));
    }
  }
  return {
    extent: [rows, columns],
    isHidden: (row) => hidden.has(row),
    formatAt: (row, column) => formats[styles.get(row * COLUMNS + column) ?? -1],
  };
}

/**
 * The library reads the values of an Excel 97-2003 workbook, but not what is hidden, nor the number formats without
 * which lot 00731 would be 731. Those are looked up here.
 */
export async function xlsGrids(bytes: Buffer, source: string, limits: TableLimits): Promise<Grid[]> {
  const guard = extentGuard(source, limits);
  let is1904 = false;
  const stream = Buffer.from(CFB.find(CFB.parse(bytes), 'Workbook')?.content ?? []);
  const custom = new Map<number, string>();
  const formats: string[] = [];
  const places: { start: number; isShown: boolean }[] = [];
  for (const [type, body] of recordsFrom(stream, 0)) {
    if (type === RECORD.calendar) is1904 = body.readUInt16LE(0) === 1;
    if (type === RECORD.password) return [];
    if (type === RECORD.format)
      custom.set(body.readUInt16LE(0), body.toString(body.readUInt8(4) & 1 ? 'utf16le' : 'latin1', 5));
    if (type === RECORD.style) formats.push(custom.get(body.readUInt16LE(2)) ?? builtInFormat(body.readUInt16LE(2)));
    if (type === RECORD.sheet) places.push({ start: body.readUInt32LE(0), isShown: (body.readUInt8(4) & 3) === 0 });
  }
  const looks = places.map(({ start, isShown }) => {
    const { extent, ...look } = lookOfSheet(stream, start, formats);
    guard(...extent);
    return isShown ? look : null;
  });
  const { sheets } = await readXls(bytes);
  return sheets.flatMap((sheet, index) => (looks[index] ? { ...sheet, ...looks[index], is1904 } : []));
}
