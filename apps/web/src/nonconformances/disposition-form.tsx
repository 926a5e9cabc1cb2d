import { Modal, Radio, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { LotSigningForm } from '@/decisions/lot-signing-form';
import { ProblemNotice } from '@/kit/notice';
import { useLot } from '@/lots/use-lot';
import { QuantityInput } from '@/stock/quantity-input';

const DISPOSITIONS = ['return', 'sort', 'rework', 'scrap', 'use-as-is'] as const;
type Disposition = (typeof DISPOSITIONS)[number];

interface DispositionChoiceProps<Choice> {
  choices: readonly Choice[];
  value: Choice;
  onChange: (value: Choice) => void;
}

export function DispositionChoice<Choice extends Disposition>({
  choices,
  value,
  onChange,
}: DispositionChoiceProps<Choice>): ReactNode {
  const t = useTranslations('decisions');
  return (
    <Radio.Group label={t('disposition')} value={value} onChange={(chosen) => onChange(chosen as Choice)}>
      <Stack gap="xs" mt={6}>
        {choices.map((choice: Disposition) => (
          <Radio key={choice} value={choice} label={t(`dispositions.${choice}`)} />
        ))}
      </Stack>
    </Radio.Group>
  );
}

export function DispositionForm({
  report,
  onClose,
}: {
  report: Schemas['Nonconformance'];
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('decisions');
  const [disposition, setDisposition] = useState<Disposition>('return');
  const [typed, setQuantity] = useState<number | string>(report.remaining);
  const dispose = api.useMutation('post', '/api/v1/nonconformances/{id}/disposition', { onSuccess: onClose });
  const { data: lot, error } = useLot(report.lotId);
  const title = t('reportNumber', { number: report.number });
  if (!lot) {
    return (
      <Modal opened={error !== null} title={title} onClose={onClose}>
        <ProblemNotice error={error} />
      </Modal>
    );
  }
  const act = disposition === 'sort' ? 'sort-rejected' : 'dispose';
  const { remaining, source } = report;
  const inParts = disposition !== 'sort' && remaining > 1;
  const body = { disposition, remaining, quantity: inParts ? Number(typed) : undefined };
  const choices = DISPOSITIONS.filter((choice) => source !== 'line' || (choice !== 'sort' && choice !== 'use-as-is'));
  return (
    <LotSigningForm
      lot={lot}
      act={report.source === 'inspection' ? act : undefined}
      title={title}
      submitLabel={t('signAs', { meaning: t(`dispositions.${disposition}`) })}
      reasonRequired={disposition === 'use-as-is'}
      mutation={dispose}
      onSign={(signed) => dispose.mutate({ params: { path: { id: report.id } }, body: { ...signed, ...body } })}
      onClose={onClose}
    >
      <DispositionChoice choices={choices} value={disposition} onChange={setDisposition} />
      {inParts && <QuantityInput most={remaining} value={typed} onChange={setQuantity} />}
    </LotSigningForm>
  );
}
