import { Radio, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { SigningForm } from '@/decisions/signing-form';

const DISPOSITIONS = ['return', 'sort', 'rework', 'scrap', 'use-as-is'] as const;
type Disposition = (typeof DISPOSITIONS)[number];

export function DispositionForm({
  report,
  onClose,
}: {
  report: Schemas['Nonconformance'];
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('decisions');
  const [disposition, setDisposition] = useState<Disposition>('return');
  const dispose = api.useMutation('post', '/api/v1/nonconformances/{id}/disposition', { onSuccess: onClose });
  return (
    <SigningForm
      title={t('reportNumber', { number: report.number })}
      submitLabel={t('signAs', { meaning: t(`dispositions.${disposition}`) })}
      reasonRequired={disposition === 'use-as-is'}
      mutation={dispose}
      onSign={(signed) => dispose.mutate({ params: { path: { id: report.id } }, body: { ...signed, disposition } })}
      onClose={onClose}
    >
      <Radio.Group
        label={t('disposition')}
        value={disposition}
        onChange={(value) => setDisposition(value as Disposition)}
      >
        <Stack gap="xs" mt={6}>
          {DISPOSITIONS.map((value) => (
            <Radio key={value} value={value} label={t(`dispositions.${value}`)} />
          ))}
        </Stack>
      </Radio.Group>
    </SigningForm>
  );
}
