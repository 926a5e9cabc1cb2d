'use client';

import { Paper, Switch } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Page } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { RequestsTable } from './requests-table';

export function RequestsPage(): ReactNode {
  const t = useTranslations();
  const { filter, setFilter } = useListAddress('actionsPage');
  const all = filter('status') === 'all';
  return (
    <Page
      title={t('common.nav.correctiveActions')}
      about={t('suppliers.actions.about')}
      actions={
        <Switch
          label={t('suppliers.actions.showFinished')}
          checked={all}
          onChange={() => setFilter('status', all ? '' : 'all')}
        />
      }
    >
      <Paper withBorder p="md">
        <RequestsTable status={all ? undefined : 'unfinished'} />
      </Paper>
    </Page>
  );
}
