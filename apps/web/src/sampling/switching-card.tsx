import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { SchemesTable } from './schemes-table';

/** For Today: the supplies whose switching state needs attention. */
export function SwitchingCard(): ReactNode {
  const t = useTranslations('sampling');
  const query = { needsAttention: 'true', pageSize: 5 } as const;
  const page = api.useQuery('get', '/api/v1/sampling-schemes', { params: { query } }).data;
  if (!page?.items.length) return null;
  return (
    <Section title={t('switching')} actions={page.hasMore && <TextLink href="/sampling">{t('seeAll')}</TextLink>}>
      <SchemesTable schemes={page.items} />
    </Section>
  );
}
