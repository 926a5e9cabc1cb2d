'use client';

import { Checkbox, Paper, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { NonconformancesTable } from './nonconformances-table';
import { FailureButton } from './failure-form';

export function NonconformancesPage(): ReactNode {
  const t = useTranslations();
  const { page, setPage, filter, setFilter } = useListAddress();
  const query = { page, status: filter('status') === 'open' ? ('open' as const) : undefined };
  const reports = api.useQuery('get', '/api/v1/nonconformances', { params: { query } });
  return (
    <Page title={t('common.nav.nonconformances')} about={t('decisions.reportsAbout')} actions={<FailureButton />}>
      <Paper withBorder p="md">
        <Stack gap="sm">
          <Checkbox
            label={t('decisions.onlyOpen')}
            checked={query.status === 'open'}
            onChange={(event) => setFilter('status', event.currentTarget.checked ? 'open' : '')}
          />
          <Loaded query={reports}>
            {({ items, hasMore }) => (
              <>
                <NonconformancesTable reports={items} acrossLots />
                <Pager page={page} hasMore={hasMore} onChange={setPage} />
                {items.length > 0 && <ListExports path="/api/v1/nonconformances" query={query} />}
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
    </Page>
  );
}
