'use client';

import { Checkbox, Group } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { lotHref, TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { useListAddress } from '@/kit/use-list-address';
import { LabPage, requestHref } from '../lab-page';
import { isLate, LabStatus } from '../marks';
import { RequestButton } from './request-button';

export function RequestMarks({ request }: { request: Schemas['LabRequestSummary'] }): ReactNode {
  const isOpen = request.openCount > 0;
  return (
    <Group gap={4}>
      <LabStatus state={request.outcome} />
      {request.signed && <LabStatus state="signed" />}
      {isOpen && request.priority === 'urgent' && <LabStatus state="urgent" />}
      {isOpen && isLate(request) && <LabStatus state="late" />}
      {request.simulated && <SimulatedMark />}
    </Group>
  );
}

export function RequestsPage(): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { page, setPage, filter: linked, setFilter } = useListAddress();
  const onlyOpen = linked('status') === 'open';
  const query = { page, status: onlyOpen ? ('open' as const) : undefined };
  const requests = api.useQuery(
    'get',
    '/api/v1/lab/requests',
    { params: { query } },
    { placeholderData: keepPreviousData },
  );
  const filter = (
    <Checkbox
      label={t('lab.requests.onlyOpen')}
      checked={onlyOpen}
      onChange={() => setFilter('status', onlyOpen ? '' : 'open')}
    />
  );
  return (
    <LabPage tab="requests" actions={<RequestButton />}>
      <Section title={t('lab.tabs.requests')} actions={filter}>
        <Loaded query={requests}>
          {({ items, hasMore }) => (
            <>
              <DataTable
                rows={items}
                rowKey={({ id }) => id}
                empty={t('lab.requests.none')}
                columns={[
                  {
                    title: t('lab.requests.request'),
                    nowrap: true,
                    cell: ({ id, code }) => <TextLink href={requestHref(id)}>{code}</TextLink>,
                  },
                  { title: t('common.module'), cell: ({ module }) => module },
                  { title: t('common.supplier'), cell: ({ supplier }) => supplier },
                  {
                    title: t('common.lot'),
                    cell: ({ lotId, lotNumber }) => <TextLink href={lotHref(lotId)}>{lotNumber}</TextLink>,
                  },
                  {
                    title: t('lab.requests.testsDone'),
                    numeric: true,
                    cell: ({ testCount, openCount }) => `${testCount - openCount} / ${testCount}`,
                  },
                  { title: t('lab.requests.dueOn'), nowrap: true, cell: ({ dueAt }) => formats.day(dueAt) },
                  { title: t('common.status'), cell: (request) => <RequestMarks request={request} /> },
                ]}
              />
              <Pager page={page} hasMore={hasMore} onChange={setPage} />
              {items.length > 0 && <ListExports path="/api/v1/lab/requests" query={query} />}
            </>
          )}
        </Loaded>
      </Section>
    </LabPage>
  );
}
