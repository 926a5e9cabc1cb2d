'use client';

import { Button } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Page } from '@/kit/page';
import { AllowedHosts } from './allowed-hosts';
import { DeliveryLog } from './delivery-log';
import { Endpoints } from './endpoints';

export function WebhooksPage(): ReactNode {
  const t = useTranslations('webhooks');
  const reference = (
    <Button component="a" href="/api/docs" target="_blank" variant="default">
      {t('apiReference')}
    </Button>
  );
  return (
    <Page title={useTranslations('common')('nav.webhooks')} about={t('about')} actions={reference}>
      <AllowedHosts />
      <Endpoints />
      <DeliveryLog />
    </Page>
  );
}
