'use client';

import { SimpleGrid } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { ClassSwitching } from './class-switching';
import { SchemeSettings } from './scheme-settings';
import { SwitchingHistory } from './switching-history';

function SchemeView({ scheme }: { scheme: Schemas['SamplingScheme'] }): ReactNode {
  const t = useTranslations('sampling');
  return (
    <Page title={t('schemeTitle', { module: scheme.module })} about={scheme.supplier}>
      {scheme.state === 'discontinued' && <Notice tone="bad">{t('receiptsBlocked')}</Notice>}
      {!scheme.switches && <Notice tone="info">{t('paused')}</Notice>}
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        {scheme.classes.map((status) => (
          <ClassSwitching key={status.class} id={scheme.id} status={status} />
        ))}
      </SimpleGrid>
      <SchemeSettings scheme={scheme} />
      <SwitchingHistory scheme={scheme} />
    </Page>
  );
}

export function SchemePage(): ReactNode {
  const query = api.useQuery('get', '/api/v1/sampling-schemes/{id}', { params: { path: { id: useIdParam() } } });
  return <Loaded query={query}>{(scheme) => <SchemeView scheme={scheme} />}</Loaded>;
}
