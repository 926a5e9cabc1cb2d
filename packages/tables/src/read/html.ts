import { Refusal } from '@panelgate/contracts';
import { decodeHTML } from 'entities';
import { fromHtml } from 'hucre';
import { sheetOf, type Grid } from './grid.js';
import { HEADER_SEARCH_ROWS, tooManyRows, type TableLimits } from './limits.js';
import type { Sheet } from './sheet.js';
import { unreadWorkbook } from './workbook.js';

/** The library knows only XML's five entities, and would join the words on either side of a line break. */
function asXml(html: string): string {
  return html.replace(/<br\b[^<>]*>/gi, ' ').replace(/&(?!(?:amp|lt|gt|quot|apos);)\w{2,31};/g, (name) => {
    return decodeHTML(name).replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  });
}

function gridOf(html: string): Grid {
  const { rows, merges } = fromHtml(html, { typeInference: false, classes: false });
  const hidden = Array.from(html.matchAll(/<tr\b[^<>]*>/gi), ([tag]) => /display: ?none|\shidden\b/i.test(tag));
  return { name: null, rows, merges, isHidden: (row) => hidden.length === rows.length && hidden[row]! };
}

/** A web page's tables, one below the other, as many systems export them under the name .xls. */
export function readHtml(text: string, source: string, limits: TableLimits): Sheet {
  if (/<(?:ss:)?Workbook\b|quoted-printable/.test(text.slice(0, 2000))) throw unreadWorkbook(source);
  const [, ...tables] = asXml(text).split(/(?=<table\b)/i);
  if (!/<\/table/i.test(tables.at(-1) ?? '')) {
    const message = `${source} is a web page with no complete table. Export it again, or save it as XLSX or CSV.`;
    throw new Refusal('invalid', 'no-html-table', message, { source });
  }
  if (text.split(/<tr\b/i).length > 4 * limits.rows + HEADER_SEARCH_ROWS) throw tooManyRows(source, limits);
  const innermost = tables.flatMap((table) => /^.*?<\/table[^<>]*>/is.exec(table)?.[0] ?? []);
  try {
    // Where tables are nested, the outer one may only lay the page out.
    const grids = [innermost, ...(innermost.length < tables.length ? [tables] : [])].map((some) =>
      gridOf(some.join('')),
    );
    return sheetOf(grids.sort((a, b) => b.rows.length - a.rows.length)[0]!, source, limits);
  } catch (error) {
    throw error instanceof Refusal ? error : unreadWorkbook(source);
  }
}
