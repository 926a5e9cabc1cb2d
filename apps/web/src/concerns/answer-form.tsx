import { Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { FormModal } from '@/kit/form-modal';
import { type Rivals, TwoRecords } from './two-records';
import { QuantityInput } from '@/stock/quantity-input';

export type Concern = Schemas['Concern'];
export type Answer = Concern['answers'][number];

interface AnswerFormProps {
  concern: Concern;
  answer: Answer;
  rivals?: Rivals | undefined;
  onClose: () => void;
}

export function AnswerForm({ concern, answer, rivals, onClose }: AnswerFormProps): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  const send = api.useMutation('post', '/api/v1/concerns/{id}/answer', { onSuccess: onClose });
  const unlike = rivals?.second.repeats.flatMap((id, place) => (id ? [] : [place])) ?? [];
  const form = useForm({ initialValues: { reason: '', serial: '', add: unlike, quantity: '' as number | string } });
  const { reason, serial, add, quantity } = form.values;
  const body = {
    answer,
    reason,
    ...(answer === 'merge' && { add }),
    ...(answer === 'other-panel' && { serial }),
    ...(answer === 'some-used' && { quantity: Number(quantity) }),
  };
  const ticks = { places: add, onChange: (places: number[]) => form.setFieldValue('add', places) };
  const label = t(`concerns.answers.${answer}`);
  return (
    <FormModal
      title={label}
      submitLabel={t('concerns.answerAs', { answer: label })}
      size={rivals ? 'xl' : 'lg'}
      mutation={send}
      onSubmit={() => send.mutate({ params: { path: { id: concern.id } }, body })}
      onClose={onClose}
    >
      <Text size="sm" fw={600}>
        {say(concern.question)}
      </Text>
      <Text size="sm">{t(`concerns.effects.${answer}`)}</Text>
      {rivals && <TwoRecords {...rivals} {...(answer === 'merge' && { ticks })} />}
      {answer === 'other-panel' && (
        <TextInput
          label={t('concerns.otherSerial')}
          required
          data-scan="serial"
          data-longest={100}
          data-autofocus
          autoComplete="off"
          {...form.getInputProps('serial')}
        />
      )}
      {answer === 'some-used' && (
        <QuantityInput
          most={Number(concern.question.params.quantity)}
          {...form.getInputProps('quantity')}
          value={quantity}
        />
      )}
      <Textarea
        label={t('common.reason')}
        required
        data-longest={2000}
        data-autofocus
        {...form.getInputProps('reason')}
      />
    </FormModal>
  );
}
