import { Autocomplete, Checkbox, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { ReasonForm } from '@/kit/reason-form';
import type { Lot } from '@/lots/use-lot';
import { FutureDate } from '@/receiving/future-date';
import { SimilarSuppliers } from '@/suppliers/similar-suppliers';
import { supplierNamed } from '@/suppliers/supplier-named';
import { moduleOption } from '@/modules/part-numbers';
import { ResubmissionSelect } from '@/receiving/earlier-lots';

function fieldsOf(
  lot: Lot,
): Record<'supplier' | 'module' | 'lotNumber' | 'receivedOn' | 'orderNumber' | 'dateCode' | 'resubmissionOf', string> &
  Record<'quantity' | 'unitsPerCarton', number | string> {
  const { supplier, module, lotNumber, quantity, receivedOn } = lot;
  const optional = {
    orderNumber: lot.orderNumber ?? '',
    dateCode: lot.dateCode ?? '',
    unitsPerCarton: lot.unitsPerCarton ?? '',
  };
  return {
    supplier,
    module,
    lotNumber,
    quantity,
    receivedOn,
    ...optional,
    resubmissionOf: lot.resubmissionOf?.id ?? '',
  };
}

export function CorrectForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const [before] = useState(() => fieldsOf(lot));
  const [confirmDate, setConfirmDate] = useState(false);
  const form = useForm({ initialValues: before });
  const correct = api.useMutation('patch', '/api/v1/lots/{id}', { onSuccess: onClose });
  const suppliers = api.useQuery('get', '/api/v1/suppliers').data ?? [];
  const modules = api.useQuery('get', '/api/v1/modules').data ?? [];
  // Only what was changed is sent, so that another person's correction of another field stays.
  const changes = Object.entries(form.values)
    .filter(([field, value]) => value !== before[field as keyof typeof before])
    .map(([field, value]) => [field, String(value).trim() === '' ? null : value]);
  const submit = (reason: string): void =>
    correct.mutate({ params: { path: { id: lot.id } }, body: { ...Object.fromEntries(changes), confirmDate, reason } });
  const text = (field: 'lotNumber' | 'orderNumber' | 'dateCode', longest: number): ReactNode => (
    <TextInput
      label={t(`receiving.fields.${field}`)}
      required={field === 'lotNumber'}
      data-scan="code"
      data-longest={longest}
      autoComplete="off"
      {...form.getInputProps(field)}
    />
  );
  const { supplier, module, receivedOn, resubmissionOf } = form.values;
  const supplierId = supplierNamed(suppliers, supplier)?.id;
  return (
    <ReasonForm
      title={t('corrections.correct')}
      about={t('corrections.correctAbout')}
      size="lg"
      mutation={correct}
      onSubmit={submit}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        <Autocomplete
          label={t('receiving.fields.supplier')}
          required
          data-longest={200}
          data={suppliers.map(({ name }) => name)}
          limit={6}
          {...form.getInputProps('supplier')}
        />
        <NativeSelect
          label={t('receiving.fields.module')}
          data={modules.map(moduleOption)}
          {...form.getInputProps('module')}
        />
        {text('lotNumber', 100)}
        <NumberInput
          label={t('receiving.fields.quantity')}
          required
          whole
          min={1}
          {...form.getInputProps('quantity')}
        />
        {text('orderNumber', 100)}
        {text('dateCode', 20)}
        <NumberInput
          label={t('receiving.fields.unitsPerCarton')}
          whole
          min={1}
          {...form.getInputProps('unitsPerCarton')}
        />
        <TextInput
          label={t('receiving.fields.receivedOn')}
          type="date"
          required
          {...form.getInputProps('receivedOn')}
        />
      </SimpleGrid>
      <SimilarSuppliers name={supplier} onChoose={(name) => form.setFieldValue('supplier', name)} />
      {receivedOn !== before.receivedOn && (
        <FutureDate day={receivedOn} checked={confirmDate} onChange={setConfirmDate} />
      )}
      {lot.resubmissionOf ? (
        <Checkbox
          label={t('corrections.isResubmission', { lotNumber: lot.resubmissionOf.lotNumber })}
          checked={resubmissionOf !== ''}
          onChange={(event) =>
            form.setFieldValue('resubmissionOf', event.currentTarget.checked ? before.resubmissionOf : '')
          }
        />
      ) : (
        supplierId && (
          <ResubmissionSelect
            supplierId={supplierId}
            module={module}
            value={resubmissionOf}
            onChange={(id) => form.setFieldValue('resubmissionOf', id)}
          />
        )
      )}
    </ReasonForm>
  );
}
