import { Button, Checkbox, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { useDayFromToday } from '@/suppliers/period';
import type { Request } from './request-status';

type Step = 'accept' | 'return' | 'close' | 'cancel';

const DAYS_TO_ANSWER_AGAIN = 7;
/** The usual next step comes last. */
const STEPS: Record<Request['status'], Step[]> = {
  open: ['cancel', 'close'],
  answered: ['cancel', 'return', 'accept'],
  verifying: ['cancel', 'return', 'close'],
  closed: [],
  cancelled: [],
};

function ReviewForm({ request, step, onClose }: { request: Request; step: Step; onClose: () => void }): ReactNode {
  const t = useTranslations('suppliers.actions');
  const review = api.useMutation('post', '/api/v1/corrective-actions/{id}/review', { onSuccess: onClose });
  const effective = request.effectiveness?.result === 'effective';
  const form = useForm({ initialValues: { note: '', answerDue: useDayFromToday()(DAYS_TO_ANSWER_AGAIN), effective } });
  const submit = (): void => {
    const { values } = form;
    const body = step === 'close' ? { ...values, step, note: values.note.trim() || undefined } : { ...values, step };
    review.mutate({ params: { path: { id: request.id } }, body });
  };
  return (
    <FormModal
      title={t(`review.${step}`)}
      submitLabel={t(`review.${step}`)}
      mutation={review}
      onSubmit={submit}
      onClose={onClose}
    >
      {step === 'accept' ? (
        t('review.accepting', { lots: request.lotsToCheck })
      ) : (
        <Textarea
          label={t(step === 'return' ? 'review.noteToSupplier' : 'review.note')}
          required={step !== 'close'}
          autosize
          minRows={3}
          data-autofocus
          {...form.getInputProps('note')}
        />
      )}
      {step === 'return' && (
        <TextInput type="date" label={t('answerDue')} required {...form.getInputProps('answerDue')} />
      )}
      {step === 'close' && request.status === 'verifying' && (
        <Checkbox label={t('review.effective')} {...form.getInputProps('effective', { type: 'checkbox' })} />
      )}
    </FormModal>
  );
}

export function ReviewButtons({ request }: { request: Request }): ReactNode {
  const t = useTranslations('suppliers.actions.review');
  const [chosen, choose] = useState<Step>();
  const steps = STEPS[request.status];
  const usual = request.status === 'open' ? undefined : steps.at(-1);
  return (
    <>
      {steps.map((step) => (
        <Button key={step} variant={step === usual ? 'filled' : 'default'} onClick={() => choose(step)}>
          {t(step)}
        </Button>
      ))}
      {chosen && <ReviewForm request={request} step={chosen} onClose={() => choose(undefined)} />}
    </>
  );
}
