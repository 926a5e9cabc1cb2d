import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { Attention } from './statuses';
import { useRigs } from './use-rig';

export function RigsCard(): ReactNode {
  const t = useTranslations('rigs');
  const rigs = useRigs().data?.filter(({ attention }) => attention.length > 0) ?? [];
  if (rigs.length === 0) return null;
  return (
    <Section title={t('needAttention')} actions={<TextLink href="/rigs">{t('allRigs')}</TextLink>}>
      {rigs.map((rig) => (
        <Attention key={rig.id} rig={rig} />
      ))}
    </Section>
  );
}
