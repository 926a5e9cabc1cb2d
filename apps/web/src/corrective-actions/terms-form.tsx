import { NativeSelect, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { FormModal } from '@/kit/form-modal';
import { changedFields } from '@/api/edits';
import type { Request } from './request-status';

export type Terms = Pick<Request, 'problem' | 'ownerId' | 'containmentDue' | 'answerDue' | 'lotsToCheck'>;

type TermsFormProps = Omit<ComponentProps<typeof FormModal>, 'onSubmit' | 'children'> & {
  terms: Partial<Terms>;
  /** The terms are on record already. */
  onlyChanges?: boolean;
  onSubmit: (terms: Partial<Terms>) => void;
};

/** What is left empty takes the server's default. A term that is set cannot be emptied, as the server would keep it. */
export function TermsForm({ terms, onlyChanges, onSubmit, ...modal }: TermsFormProps): ReactNode {
  const t = useTranslations('suppliers.actions');
  const owners = api.useQuery('get', '/api/v1/corrective-actions/owners').data ?? [];
  const { problem = '', ownerId = '', containmentDue = '', answerDue = '', lotsToCheck = 3 } = terms;
  const form = useForm({ initialValues: { problem, ownerId, containmentDue, answerDue, lotsToCheck } });
  const [opened] = useState(terms);
  const submit = (): void =>
    onSubmit(
      Object.fromEntries(
        Object.entries(onlyChanges ? changedFields(opened, form.values) : form.values).filter(
          ([, value]) => value !== '',
        ),
      ),
    );
  const unless = (known: string, text: string): string | undefined => (known ? undefined : text);
  return (
    <FormModal {...modal} size="lg" onSubmit={submit}>
      <Textarea
        label={t('problem')}
        description={unless(problem, t('problemDefault'))}
        required={problem !== ''}
        autosize
        minRows={3}
        data-longest={4000}
        data-autofocus
        {...form.getInputProps('problem')}
      />
      <SimpleGrid cols={2}>
        <TextInput
          type="date"
          label={t('containmentDue')}
          required={containmentDue !== ''}
          description={unless(containmentDue, t('containmentDefault'))}
          {...form.getInputProps('containmentDue')}
        />
        <TextInput
          type="date"
          label={t('answerDue')}
          required={answerDue !== ''}
          description={unless(answerDue, t('answerDefault'))}
          {...form.getInputProps('answerDue')}
        />
        <NativeSelect
          label={t('owner')}
          data={[
            ...(ownerId ? [] : [{ value: '', label: t('me') }]),
            ...owners.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          {...form.getInputProps('ownerId')}
        />
        <NumberInput label={t('lotsToCheck')} required min={1} max={50} whole {...form.getInputProps('lotsToCheck')} />
      </SimpleGrid>
    </FormModal>
  );
}
