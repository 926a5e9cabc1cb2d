import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { SchemesTable } from './schemes-table';

const SHOWN = 5;

/** For Today: the supplies whose switching state needs attention. */
export function SwitchingCard(): ReactNode {
  const t = useTranslations();
  const query = { needsAttention: 'true', pageSize: 20 } as const;
  const page = api.useQuery('get', '/api/v1/sampling-schemes', { params: { query } }).data;
  // Being one rejection from tightened is among the supplier warnings already.
  const schemes = page?.items.filter(({ classes }) =>
    classes.some(
      ({ state, actions }) => ['tightened', 'discontinued'].includes(state) || actions.includes('approve-reduced'),
    ),
  );
  if (!schemes?.length) return null;
  const hasMore = page?.hasMore === true || schemes.length > SHOWN;
  return (
    <Section
      title={t('sampling.switching')}
      actions={hasMore && <TextLink href="/sampling">{t('common.seeAll')}</TextLink>}
    >
      <SchemesTable schemes={schemes.slice(0, SHOWN)} />
    </Section>
  );
}
