import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSessionQuery } from '@/identity/session';
import { type Column, DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { LotMark } from './practice';

export type LotSummary = Schemas['LotSummary'];

/** The columns that name a lot, followed by the caller's. */
export function LotsTable({
  lots,
  columns,
  empty,
}: {
  lots: LotSummary[];
  columns: Column<LotSummary>[];
  empty: ReactNode;
}): ReactNode {
  const t = useTranslations();
  // In the demo plant the header says it once for all.
  const demo = useSessionQuery().data?.demo;
  const naming: Column<LotSummary>[] = [
    {
      title: t('common.lot'),
      cell: (lot) => (
        <Group gap="xs">
          <TextLink href={lotHref(lot.id)}>{lot.lotNumber}</TextLink>
          {!demo && <LotMark lot={lot} />}
        </Group>
      ),
    },
    { title: t('common.supplier'), cell: (lot) => lot.supplier },
    { title: t('common.module'), cell: (lot) => lot.module },
    { title: t('common.quantity'), numeric: true, cell: (lot) => lot.quantity },
    { title: t('lots.sample'), numeric: true, nowrap: true, cell: (lot) => `${lot.unitCount} / ${lot.sampleSize}` },
  ];
  return <DataTable rows={lots} rowKey={(lot) => lot.id} columns={[...naming, ...columns]} empty={empty} />;
}
