import { Radio, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import type { Lot } from '@/lots/use-lot';
import { SigningForm } from './signing-form';

const OUTCOMES = ['accept', 'reject', 'concession', 'sort'] as const;
type Outcome = (typeof OUTCOMES)[number];

export function DecisionForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations('decisions');
  // What the signer saw on opening the form; the API refuses if it has changed since.
  const [recommendation] = useState(lot.recommendation);
  const [outcome, setOutcome] = useState<Outcome>(recommendation === 'accept' ? 'accept' : 'reject');
  const decide = api.useMutation('post', '/api/v1/lots/{id}/decision', { onSuccess: onClose });
  const followsPlan = outcome === recommendation || (outcome === 'sort' && recommendation === 'reject');
  return (
    <SigningForm
      title={t('decideLot', { lotNumber: lot.lotNumber })}
      submitLabel={t('signAs', { meaning: t(`choices.${outcome}`) })}
      reasonRequired={!followsPlan}
      mutation={decide}
      onSign={(signed) =>
        decide.mutate({ params: { path: { id: lot.id } }, body: { ...signed, outcome, recommendation } })
      }
      onClose={onClose}
    >
      <Radio.Group label={t('decision')} value={outcome} onChange={(value) => setOutcome(value as Outcome)}>
        <Stack gap="xs" mt={6}>
          {OUTCOMES.map((value) => {
            const barred = value === 'accept' && recommendation !== 'accept';
            return (
              <Radio
                key={value}
                value={value}
                label={t(`choices.${value}`)}
                disabled={barred}
                description={barred ? t('notByPlan') : t(`effects.${value}`)}
              />
            );
          })}
        </Stack>
      </Radio.Group>
    </SigningForm>
  );
}
