import { Fieldset, SimpleGrid } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, http, type Schemas } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { FormModal } from '@/kit/form-modal';
import { useEdit } from '@/api/use-edit';

export type Grading = Schemas['Scorecard']['grading'];

export const GRADE_PARTS = ['quality', 'acceptance', 'reliability', 'response'] as const;
const LETTERS = ['A', 'B', 'C'] as const;

export function GradingForm({ grading, onClose }: { grading: Grading; onClose: () => void }): ReactNode {
  const t = useTranslations('suppliers.grading');
  const save = useEdit({
    opened: grading,
    read: () => answerOf(http.GET('/api/v1/settings/grading')),
    write: (body) => answerOf(http.PUT('/api/v1/settings/grading', { body })),
    onSaved: onClose,
  });
  const form = useForm({ initialValues: grading });
  const sum = GRADE_PARTS.reduce((total, part) => total + Number(form.values.weights[part]), 0);
  const field = (path: string, label: string, max: number): ReactNode => (
    <NumberInput key={path} label={label} required min={0} max={max} whole={max > 1} {...form.getInputProps(path)} />
  );
  return (
    <FormModal title={t('edit')} size="lg" mutation={save} onSubmit={() => save.mutate(form.values)} onClose={onClose}>
      <Fieldset legend={t('weights', { sum })}>
        <SimpleGrid cols={{ base: 2, sm: 4 }}>
          {GRADE_PARTS.map((part) => field(`weights.${part}`, t(`parts.${part}`), 100))}
        </SimpleGrid>
      </Fieldset>
      <Fieldset legend={t('letters')}>
        <SimpleGrid cols={3}>{LETTERS.map((letter) => field(`letters.${letter}`, letter, 100))}</SimpleGrid>
      </Fieldset>
      <SimpleGrid cols={2}>
        {field('zeroScorePpm', t('zeroScorePpm'), 1_000_000)}
        {field('concessionCredit', t('concessionCredit'), 1)}
        {field('minLots', t('minLots'), 1000)}
        {field('minUnits', t('minUnits'), 1_000_000)}
      </SimpleGrid>
    </FormModal>
  );
}
