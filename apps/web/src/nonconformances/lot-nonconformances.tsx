import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useWholeList } from '@/api/use-whole-list';
import { Section } from '@/kit/page';
import { NonconformancesTable } from './nonconformances-table';

export function LotNonconformances({ lotId }: { lotId: string }): ReactNode {
  const t = useTranslations('common.nav');
  const reports = useWholeList('/api/v1/nonconformances', { lotId });
  if (reports.length === 0) return null;
  return (
    <Section title={t('nonconformances')}>
      <NonconformancesTable reports={reports} />
    </Section>
  );
}
