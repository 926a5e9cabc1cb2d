import { z } from 'zod';

export const pageQuerySchema = z.object({
  page: z.coerce.number().int().min(1).max(100_000).default(1),
  pageSize: z.coerce.number().int().min(1).max(500).default(50),
});
export type PageQuery = z.infer<typeof pageQuerySchema>;

/** No total: counting a long history would cost more than the page. */
export interface Page<Item> extends PageQuery {
  items: Item[];
  hasMore: boolean;
}

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), page: z.int(), pageSize: z.int(), hasMore: z.boolean() });
}

/** Prisma's arguments for a page, and one row more to tell whether another follows. */
export function windowOf({ page, pageSize }: PageQuery): { skip: number; take: number } {
  return { skip: (page - 1) * pageSize, take: pageSize + 1 };
}

export function pageOf<Row, Item>(rows: Row[], { page, pageSize }: PageQuery, show: (row: Row) => Item): Page<Item> {
  return { items: rows.slice(0, pageSize).map(show), page, pageSize, hasMore: rows.length > pageSize };
}
