import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import type { Lot } from '@/lots/use-lot';
import { LotSigningForm } from './lot-signing-form';
import { SigningForm } from './signing-form';

interface LotFormProps {
  lot: Lot;
  onClose: () => void;
}

export function ReopenForm({ lot, onClose }: LotFormProps): ReactNode {
  const t = useTranslations('decisions');
  const reopen = api.useMutation('post', '/api/v1/lots/{id}/reopening', { onSuccess: onClose });
  return (
    <SigningForm
      title={t('reopen')}
      submitLabel={t('signAs', { meaning: t('reopen') })}
      reasonRequired
      mutation={reopen}
      onSign={({ reason = '', ...signed }) =>
        reopen.mutate({ params: { path: { id: lot.id } }, body: { ...signed, reason } })
      }
      onClose={onClose}
    >
      <Text size="sm">{t('reopenEffect', { lotNumber: lot.lotNumber })}</Text>
    </SigningForm>
  );
}

export function SortResultForm({ lot, onClose }: LotFormProps): ReactNode {
  const t = useTranslations('decisions');
  const [defectives, setDefectives] = useState<string | number>('');
  const finish = api.useMutation('post', '/api/v1/lots/{id}/sort-result', { onSuccess: onClose });
  return (
    <LotSigningForm
      lot={lot}
      act="finish-sort"
      title={t('finishSort')}
      submitLabel={t('signAs', { meaning: t('meanings.sort-finished') })}
      mutation={finish}
      onSign={(signed) =>
        finish.mutate({ params: { path: { id: lot.id } }, body: { ...signed, defectives: Number(defectives) } })
      }
      onClose={onClose}
    >
      <NumberInput
        label={t('sortDefectives')}
        description={t('sortDefectivesHint')}
        required
        data-autofocus
        min={0}
        max={lot.quantity}
        whole
        value={defectives}
        onChange={setDefectives}
      />
    </LotSigningForm>
  );
}
