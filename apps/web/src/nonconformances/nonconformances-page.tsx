'use client';

import { Checkbox, Paper, Stack } from '@mantine/core';
import { useSetState } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { Pager } from '@/kit/data-table';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { NonconformancesTable } from './nonconformances-table';
import { FailureButton } from './failure-form';

export function NonconformancesPage(): ReactNode {
  const t = useTranslations();
  const [query, setQuery] = useSetState<{ page: number; status?: 'open' }>({ page: 1 });
  const reports = api.useQuery('get', '/api/v1/nonconformances', { params: { query } });
  return (
    <Page title={t('common.nav.nonconformances')} about={t('decisions.reportsAbout')} actions={<FailureButton />}>
      <Paper withBorder p="md">
        <Stack gap="sm">
          <Checkbox
            label={t('decisions.onlyOpen')}
            onChange={(event) => setQuery({ page: 1, status: event.currentTarget.checked ? 'open' : undefined })}
          />
          <Loaded query={reports}>
            {({ items, hasMore }) => (
              <>
                <NonconformancesTable reports={items} acrossLots />
                <Pager page={query.page} hasMore={hasMore} onChange={(page) => setQuery({ page })} />
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
    </Page>
  );
}
