import { Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { type Column, DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { lotHref, TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { supplierHref } from '@/suppliers/period';
import { useListAddress } from '@/kit/use-list-address';
import { useWholeList } from '@/api/use-whole-list';
import { requestHref, RequestStatus } from './request-status';

type Summary = Schemas['CorrectiveActionSummary'];

function useColumns(): Record<'number' | 'supplier' | 'lot' | 'problem' | 'owner' | 'due' | 'status', Column<Summary>> {
  const t = useTranslations();
  return {
    number: {
      title: t('suppliers.actions.number'),
      nowrap: true,
      cell: ({ id, number }) => <TextLink href={requestHref(id)}>{`SCAR-${number}`}</TextLink>,
    },
    supplier: {
      title: t('common.supplier'),
      cell: (row) => <TextLink href={supplierHref(row.supplierId)}>{row.supplier}</TextLink>,
    },
    lot: {
      title: t('common.lot'),
      nowrap: true,
      cell: (row) => <TextLink href={lotHref(row.lotId)}>{row.lotNumber}</TextLink>,
    },
    problem: { title: t('suppliers.actions.problem'), cell: (row) => row.problem },
    owner: { title: t('suppliers.actions.owner'), cell: (row) => row.owner },
    due: { title: t('suppliers.actions.answerDue'), nowrap: true, cell: (row) => row.answerDue },
    status: { title: t('common.status'), cell: (row) => <RequestStatus request={row} /> },
  };
}

export function RequestsTable({
  supplierId,
  status,
}: {
  supplierId?: string;
  status?: 'unfinished' | undefined;
}): ReactNode {
  const t = useTranslations('suppliers.actions');
  const { page, setPage } = useListAddress('actionsPage');
  const requests = api.useQuery('get', '/api/v1/corrective-actions', {
    params: { query: { supplierId, status, page } },
  });
  const { number, supplier, ...rest } = useColumns();
  const columns = [number, ...(supplierId ? [] : [supplier]), ...Object.values(rest)];
  return (
    <Loaded query={requests}>
      {({ items, hasMore }) => (
        <Stack gap="sm">
          <DataTable rows={items} columns={columns} rowKey={(row) => row.id} empty={t('empty')} />
          <Pager page={page} hasMore={hasMore} onChange={setPage} />
          {items.length > 0 && <ListExports path="/api/v1/corrective-actions" query={{ supplierId, status }} />}
        </Stack>
      )}
    </Loaded>
  );
}

/** For Today: answers to review, and suppliers to chase. */
export function RequestsCard(): ReactNode {
  const t = useTranslations('common.nav');
  const { number, supplier, status } = useColumns();
  const unfinished = useWholeList('/api/v1/corrective-actions', { status: 'unfinished' });
  const waiting = unfinished.filter((request) => request.overdue !== null || request.status === 'answered');
  if (waiting.length === 0) return null;
  return (
    <Section title={t('correctiveActions')}>
      <DataTable rows={waiting} columns={[number, supplier, status]} rowKey={(row) => row.id} empty="" />
    </Section>
  );
}
