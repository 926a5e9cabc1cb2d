import { readOds } from 'hucre';
import { extentGuard, type Grid } from './grid.js';
import type { TableLimits } from './limits.js';
import { refuseIfTooLong, zipParts } from './workbook-zip.js';

/** The library reads only the rows that stand directly in their table, and would lose grouped ones. */
const ROW_WRAPPER = /<\/?table:table-(?:header-rows|row-group|rows)(?: [^<>]*)?>/g;
/** It gives a number without its format, so where the shown text says more, that text is read instead. */
const SHOWN_NUMBER = /office:value-type="(float|percentage|time)"([^<>]*>\s*<text:p>([^<]*))/g;
const IDENTIFIER = /^0\d|^\p{L}|\d-\d/u;
const HIDDEN_STYLE = /<style:style ([^<>]*)>\s*<style:table-properties [^<>]*table:display="false"/g;

function attribute(attributes: string, name: string): string | undefined {
  return new RegExp(`\\b${name}="([^"]*)"`).exec(attributes)?.[1];
}

interface Outline {
  isHidden: boolean;
  hiddenRows: [from: number, to: number][];
  rows: number;
  columns: number;
}

function widthOf(cells: string): number {
  const each = cells.matchAll(/<table:(?:covered-)?table-cell(?:[^<>]*columns-repeated="(\d+)")?/g);
  return Array.from(each).reduce((sum, [, repeated = 1]) => sum + Number(repeated), 0);
}

/** For each table in turn: what is hidden, which the library does not say, and how far its values reach. */
function outlinesOf(xml: string): Outline[] {
  const styles = new Set(Array.from(xml.matchAll(HIDDEN_STYLE), ([, style = '']) => attribute(style, 'style:name')));
  const [, ...tables] = xml.split(/<table:table(?=[\s/>])/);
  return tables.map((table) => {
    const [start = '', ...rows] = table.split(/<table:table-row(?=[\s/>])/);
    const isHidden = styles.has(attribute(start.slice(0, start.indexOf('>')), 'table:style-name'));
    const outline: Outline = { isHidden, hiddenRows: [], rows: 0, columns: 0 };
    let end = 0;
    for (const row of rows) {
      const tag = row.slice(0, row.indexOf('>'));
      const from = end;
      end += Number(/rows-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
      const lastValue = Math.max(row.lastIndexOf('<text:p'), row.lastIndexOf('value-type'));
      if (lastValue < 0) continue;
      if (/visibility="(?:filter|collapse)"/.test(tag)) outline.hiddenRows.push([from, end]);
      outline.rows = end;
      outline.columns = Math.max(outline.columns, widthOf(row.slice(0, row.indexOf('>', lastValue))));
    }
    return outline;
  });
}

export async function odsGrids(parts: Map<string, Buffer>, source: string, limits: TableLimits): Promise<Grid[]> {
  const written = parts.get('content.xml')?.toString() ?? '';
  refuseIfTooLong(written, source, limits);
  const xml = written
    .replace(ROW_WRAPPER, '')
    .replace(SHOWN_NUMBER, (cell, type: string, rest: string, shown: string) =>
      type !== 'float' || IDENTIFIER.test(shown) ? `office:value-type="string"${rest}` : cell,
    );
  const outlines = outlinesOf(xml);
  const guard = extentGuard(source, limits);
  for (const { rows, columns } of outlines) guard(rows, columns);
  const { sheets } = await readOds(zipParts(new Map(parts).set('content.xml', Buffer.from(xml))));
  return sheets.flatMap((sheet, place) => {
    const { isHidden = false, hiddenRows = [], rows = 0 } = outlines[place] ?? {};
    const hidden = new Uint8Array(rows);
    for (const [from, to] of hiddenRows) hidden.fill(1, from, to);
    return isHidden ? [] : { ...sheet, isHidden: (row: number) => hidden[row] === 1 };
  });
}
