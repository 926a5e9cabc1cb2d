import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useWholeList } from '@/api/use-whole-list';
import { CutShort } from '@/kit/cut-short';
import { Section } from '@/kit/page';
import { SchemesTable } from './schemes-table';

const SHOWN = 5;

/** For Today: the supplies whose switching state needs attention. */
export function SwitchingCard(): ReactNode {
  const t = useTranslations();
  const watched = useWholeList('/api/v1/sampling-schemes', { needsAttention: 'true' });
  // Being one rejection from tightened is among the supplier warnings already.
  const schemes = watched.filter(({ classes }) =>
    classes.some(
      ({ state, actions }) => ['tightened', 'discontinued'].includes(state) || actions.includes('approve-reduced'),
    ),
  );
  if (schemes.length === 0) return null;
  return (
    <Section title={t('sampling.switching')}>
      <SchemesTable schemes={schemes.slice(0, SHOWN)} />
      <CutShort shown={SHOWN} total={schemes.length} href="/sampling" />
    </Section>
  );
}
