import { Group } from '@mantine/core';
import type { Recommendation } from '@panelgate/contracts';
import { IconArrowRight, IconArrowsSplit, IconBan, IconSignature } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { Status, type Tone } from '@/kit/status';

type Lot = Schemas['LotSummary'];

const RECOMMENDATION_TONES: Record<Recommendation, Tone> = { continue: 'neutral', accept: 'good', reject: 'bad' };
const OUTCOME_TONES: Record<NonNullable<Lot['outcome']>, Tone> = {
  accept: 'good',
  reject: 'bad',
  concession: 'warn',
  sort: 'warn',
  skip: 'good',
};

export function RecommendationStatus({
  recommendation,
  large,
}: {
  recommendation: Recommendation;
  large?: boolean;
}): ReactNode {
  const t = useTranslations('lots.recommendations');
  return <Status tone={RECOMMENDATION_TONES[recommendation]} label={t(recommendation)} large={large} />;
}

/** The signed outcome, with what became of rejected goods, or where an open lot stands. */
export function LotStatus({
  lot,
  large,
}: {
  lot: Pick<Lot, 'status' | 'outcome' | 'recommendation' | 'disposition'>;
  large?: boolean;
}): ReactNode {
  const t = useTranslations('lots');
  if (lot.status === 'cancelled')
    return <Status tone="neutral" icon={IconBan} label={t('statuses.cancelled')} large={large} />;
  if (lot.status === 'sorting')
    return <Status tone="warn" icon={IconArrowsSplit} label={t('statuses.sorting')} large={large} />;
  if (lot.outcome === 'reject') {
    return (
      <Group component="span" display="inline-flex" gap={4}>
        <Status tone="bad" label={t('outcomes.reject')} large={large} />
        <Status
          tone={lot.disposition && lot.disposition !== 'use-as-is' ? 'neutral' : 'warn'}
          icon={IconArrowRight}
          label={t(`dispositions.${lot.disposition ?? 'none'}`)}
          large={large}
        />
      </Group>
    );
  }
  if (lot.outcome)
    return <Status tone={OUTCOME_TONES[lot.outcome]} label={t(`outcomes.${lot.outcome}`)} large={large} />;
  if (lot.recommendation === 'continue') return <Status tone="neutral" label={t('inspecting')} large={large} />;
  return <Status tone="info" icon={IconSignature} label={t('toSign')} large={large} />;
}
