import type { StreamableFile } from '@nestjs/common';
import { CSV_TYPE, type OutputValue, streamCsv, streamXlsx, XLSX_TYPE } from '@panelgate/tables';
import { z } from 'zod';
import type { Tx } from '../database/database.js';
import { download } from '../http/answers.js';
import type { Page, PageQuery } from '../http/paging.js';
import { dayAt } from '../settings/days.js';
import { type Issue, issuedBy } from './issue.js';
import { type Field, sheetOf } from './sheet.js';
/** Added to a list's query. A file has all that the filters match, whatever the page. */
export const LIST_FORMAT = { format: z.enum(['json', 'csv', 'xlsx']).default('json') };
export type Formatted<Query> = Query & { format: 'json' | 'csv' | 'xlsx' };

export const EXPORTED_AT_ONCE = 500;

export interface ListExport<Item> {
  /** Of the file and its sheet. */
  name: string;
  fields: (issue: Issue) => Field<Item>[];
}

/** Page after page. Rows that arrive meanwhile push earlier ones onto the next page, where they are left out. */
async function* everyItem<Item extends { id: unknown }>(
  list: (page: PageQuery) => Promise<Page<Item>>,
): AsyncGenerator<Item> {
  let before = new Set<unknown>();
  for (let page = 1, hasMore = true; hasMore; page++) {
    const next = await list({ page, pageSize: EXPORTED_AT_ONCE });
    yield* next.items.filter(({ id }) => !before.has(id));
    before = new Set(next.items.map(({ id }) => id));
    hasMore = next.hasMore;
  }
}

/** Items are read as the file is sent, so memory does not grow with the list. */
export async function exportItems<Item>(
  tx: Tx,
  format: 'csv' | 'xlsx',
  { name, fields }: ListExport<Item>,
  items: AsyncIterable<Item>,
): Promise<StreamableFile> {
  const issue = await issuedBy(tx);
  const own = fields(issue);
  async function* rows(): AsyncGenerator<OutputValue[]> {
    for await (const item of items) yield own.map(([, , value]) => value(item));
  }
  const sheet = { ...sheetOf(name, [], own), rows: rows() };
  const fileName = `${name} ${dayAt(issue.createdAt, issue.timeZone)}.${format}`;
  return format === 'csv'
    ? download(streamCsv(sheet), CSV_TYPE, fileName)
    : download(streamXlsx(sheet), XLSX_TYPE, fileName);
}

/** The page that was asked for, or all pages as a file. */
export function listOrExport<Query extends PageQuery, Item extends { id: unknown }>(
  tx: Tx,
  query: Formatted<Query>,
  list: (tx: Tx, query: Query) => Promise<Page<Item>>,
  exported: ListExport<Item>,
): Promise<Page<Item> | StreamableFile> {
  if (query.format === 'json') return list(tx, query);
  return exportItems(
    tx,
    query.format,
    exported,
    everyItem((page) => list(tx, { ...query, ...page })),
  );
}
