'use client';

import { Paper, Switch } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Page } from '@/kit/page';
import { RequestsTable } from './requests-table';

export function RequestsPage(): ReactNode {
  const t = useTranslations();
  const [all, { toggle }] = useDisclosure();
  return (
    <Page
      title={t('common.nav.correctiveActions')}
      about={t('suppliers.actions.about')}
      actions={<Switch label={t('suppliers.actions.showFinished')} checked={all} onChange={toggle} />}
    >
      <Paper withBorder p="md">
        <RequestsTable key={String(all)} status={all ? undefined : 'unfinished'} />
      </Paper>
    </Page>
  );
}
