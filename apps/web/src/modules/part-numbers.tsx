import { Group, Pill, Radio, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { FormModal } from '@/kit/form-modal';
import { useProblemToast } from '@/kit/notice';
import { useDialogs } from '@/kit/use-dialogs';

const OWNERS = ['plant', 'supplier'] as const;

/** A module in a list to choose from, with the numbers that the plant knows it by. */
export function moduleOption({
  id,
  partNumber,
  partNumbers,
}: Pick<Schemas['ModuleSummary'], 'id' | 'partNumber' | 'partNumbers'>): { value: string; label: string } {
  const numbers = partNumbers.map(({ number }) => number).join(', ');
  return { value: id, label: numbers ? `${partNumber} (${numbers})` : partNumber };
}

function NumberForm({ module, onClose }: { module: string; onClose: () => void }): ReactNode {
  const t = useTranslations('modules.numbers');
  const form = useForm({ initialValues: { number: '', owner: 'plant' as (typeof OWNERS)[number] } });
  const add = api.useMutation('post', '/api/v1/modules/{module}/part-numbers', { onSuccess: onClose });
  return (
    <FormModal
      title={t('add')}
      mutation={add}
      onSubmit={() => add.mutate({ params: { path: { module } }, body: form.values })}
      onClose={onClose}
    >
      <Text size="sm">{t('about')}</Text>
      <TextInput
        label={t('number')}
        required
        data-autofocus
        data-scan="code"
        data-longest={100}
        autoComplete="off"
        {...form.getInputProps('number')}
      />
      <Radio.Group label={t('owner')} {...form.getInputProps('owner')}>
        {OWNERS.map((owner) => (
          <Radio key={owner} mt="xs" value={owner} label={t(`owners.${owner}`)} />
        ))}
      </Radio.Group>
    </FormModal>
  );
}

export function PartNumbers({ module: { spec, partNumbers } }: { module: Schemas['Module'] }): ReactNode {
  const t = useTranslations('modules.numbers');
  const edits = useMay()('engineer');
  const { opened, close, button } = useDialogs<'add'>('xs');
  const remove = api.useMutation('delete', '/api/v1/modules/part-numbers/{id}', { onError: useProblemToast() });
  if (partNumbers.length === 0 && !edits) return null;
  return (
    <Group component="section" aria-label={t('title')} gap="xs">
      {partNumbers.map(({ id, number, owner }) => (
        <Pill
          key={id}
          size="md"
          withRemoveButton={edits}
          removeButtonProps={{ 'aria-label': t('remove', { number }), 'aria-hidden': false, tabIndex: 0 }}
          onRemove={() => remove.mutate({ params: { path: { id } } })}
        >
          {t(`owners.${owner}`)}: {number}
        </Pill>
      ))}
      {edits && button('add', t('add'))}
      {opened && <NumberForm module={spec.id} onClose={close} />}
    </Group>
  );
}
