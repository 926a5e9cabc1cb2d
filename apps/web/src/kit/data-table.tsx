import { Button, Group, Table, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import classes from './data-table.module.css';
import { Empty } from './loaded';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** Aligned to the right. */
  numeric?: boolean;
  nowrap?: boolean;
}

interface DataTableProps<Row> {
  rows: readonly Row[];
  columns: Column<Row>[];
  rowKey: (row: Row) => string | number;
  /** What to say when there are no rows. */
  empty: ReactNode;
}

export function DataTable<Row>({ rows, columns, rowKey, empty }: DataTableProps<Row>): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    // A table that scrolls sideways must be reachable by keyboard.
    <Table.ScrollContainer minWidth={0} type="native" tabIndex={0}>
      <Table highlightOnHover className={columns.length > 2 ? classes.table : undefined}>
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, numeric }) => (
              <Table.Th key={title} ta={numeric ? 'right' : undefined} c="dimmed" fz="xs">
                {title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={rowKey(row)}>
              {columns.map((column) => (
                <Table.Td
                  key={column.title}
                  data-title={column.title}
                  ta={column.numeric ? 'right' : undefined}
                  style={{
                    whiteSpace: column.nowrap ? 'nowrap' : undefined,
                    fontVariantNumeric: column.numeric ? 'tabular-nums' : undefined,
                  }}
                >
                  <div>{column.cell(row)}</div>
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Table.ScrollContainer>
  );
}

/** Steps through a paged list; nothing while it all fits one page. */
export function Pager({
  page,
  hasMore,
  onChange,
}: {
  page: number;
  hasMore: boolean;
  onChange: (page: number) => void;
}): ReactNode {
  const t = useTranslations('common');
  if (page === 1 && !hasMore) return null;
  return (
    <Group justify="flex-end" gap="xs">
      <Button variant="default" size="xs" disabled={page === 1} onClick={() => onChange(page - 1)}>
        {t('previous')}
      </Button>
      <Text size="sm">{t('page', { page })}</Text>
      <Button variant="default" size="xs" disabled={!hasMore} onClick={() => onChange(page + 1)}>
        {t('next')}
      </Button>
    </Group>
  );
}
