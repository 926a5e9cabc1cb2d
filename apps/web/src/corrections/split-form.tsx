import { Button, Group, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';

interface Part {
  key: number;
  dateCode: string;
  quantity: number | string;
}

export function SplitForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const [first = lot.dateCode ?? '', second = '', ...more] = lot.receiptCheck?.dateCodes ?? [];
  const form = useForm({
    initialValues: { parts: [first, second, ...more].map((dateCode, key): Part => ({ key, dateCode, quantity: '' })) },
  });
  const split = api.useMutation('post', '/api/v1/lots/{id}/split', { onSuccess: onClose });
  const { parts } = form.values;
  const total = parts.reduce((sum, { quantity }) => sum + (Number(quantity) || 0), 0);
  const body = {
    parts: parts.map(({ dateCode, quantity }) => ({ dateCode, quantity: Number(quantity) })),
    reason: t('corrections.splitReason'),
  };
  const addPart = (): void =>
    form.insertListItem('parts', { key: Math.max(...parts.map(({ key }) => key)) + 1, dateCode: '', quantity: '' });
  return (
    <FormModal
      title={t('corrections.split')}
      submitLabel={t('corrections.splitInto', { count: parts.length })}
      size="lg"
      mutation={split}
      blocked={total !== lot.quantity}
      onSubmit={() => split.mutate({ params: { path: { id: lot.id } }, body })}
      onClose={onClose}
    >
      <Text size="sm">{t('corrections.splitAbout')}</Text>
      {parts.map(({ key }, index) => (
        <Group key={key} gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            flex={1}
            label={t('corrections.partDateCode', { number: index + 1 })}
            required
            data-scan="code"
            data-longest={20}
            {...form.getInputProps(`parts.${index}.dateCode`)}
          />
          <NumberInput
            flex={1}
            label={t('corrections.partQuantity', { number: index + 1 })}
            required
            whole
            min={1}
            {...form.getInputProps(`parts.${index}.quantity`)}
          />
          {index > 1 && (
            <Button variant="subtle" mt={24} px="xs" onClick={() => form.removeListItem('parts', index)}>
              {t('common.remove')}
            </Button>
          )}
        </Group>
      ))}
      <Button variant="default" size="xs" style={{ alignSelf: 'flex-start' }} onClick={addPart}>
        {t('corrections.addPart')}
      </Button>
      <Notice tone={total === lot.quantity ? 'good' : 'warn'}>
        {t('corrections.partsTotal', { total, quantity: lot.quantity })}
      </Notice>
    </FormModal>
  );
}
