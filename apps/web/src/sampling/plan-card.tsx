import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';

export function PlanCard({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('lots');
  return (
    <Section title={t('plan')}>
      <Text size="sm">
        {lot.samplingBasis.standard}, {lot.samplingBasis.level}
      </Text>
    </Section>
  );
}
