import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { Section } from '@/kit/page';
import { NonconformancesTable } from './nonconformances-table';

export function LotNonconformances({ lotId }: { lotId: string }): ReactNode {
  const t = useTranslations('common.nav');
  const reports = api.useQuery('get', '/api/v1/nonconformances', { params: { query: { lotId } } }).data?.items ?? [];
  if (reports.length === 0) return null;
  return (
    <Section title={t('nonconformances')}>
      <NonconformancesTable reports={reports} />
    </Section>
  );
}
