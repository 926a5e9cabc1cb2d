import { Group, Radio, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { allows, offerOf } from '@/lots/acts';
import { RecommendationStatus } from '@/lots/lot-status';
import type { Lot } from '@/lots/use-lot';
import { LotSigningForm } from './lot-signing-form';

export const OUTCOMES = ['accept', 'reject', 'concession', 'sort', 'skip'] as const;
type Outcome = (typeof OUTCOMES)[number];

export function DecisionForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations('decisions');
  const say = useSentence();
  const [outcome, setOutcome] = useState<Outcome>(
    allows(lot, 'skip') ? 'skip' : lot.recommendation === 'accept' ? 'accept' : 'reject',
  );
  const decide = api.useMutation('post', '/api/v1/lots/{id}/decision', { onSuccess: onClose });
  const defectives = lot.units.filter(({ standingDefect }) => standingDefect).length;
  return (
    <LotSigningForm
      lot={lot}
      act={outcome}
      title={t('decideLot', { lotNumber: lot.lotNumber })}
      submitLabel={t('signAs', { meaning: t(`choices.${outcome}`) })}
      mutation={decide}
      onSign={(signed) => decide.mutate({ params: { path: { id: lot.id } }, body: { ...signed, outcome } })}
      onClose={onClose}
    >
      <Group gap="xs">
        <Text size="sm">{t('standing', { count: lot.units.length, defectives })}</Text>
        <RecommendationStatus recommendation={lot.recommendation} />
      </Group>
      <Radio.Group label={t('decision')} value={outcome} onChange={(value) => setOutcome(value as Outcome)}>
        <Stack gap="xs" mt={6}>
          {OUTCOMES.filter((value) => value !== 'skip' || lot.skippable).map((value) => {
            const refusal = offerOf(lot, value)?.refusal;
            return (
              <Radio
                key={value}
                value={value}
                label={t(`choices.${value}`)}
                // A checked radio that is disabled takes its whole group out of the keyboard's reach.
                disabled={!allows(lot, value) && value !== outcome}
                // The chosen one's refusal stands above the password.
                description={refusal && value !== outcome ? say(refusal) : t(`effects.${value}`)}
              />
            );
          })}
        </Stack>
      </Radio.Group>
    </LotSigningForm>
  );
}
