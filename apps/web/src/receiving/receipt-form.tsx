import {
  Autocomplete,
  Button,
  Checkbox,
  Group,
  NativeSelect,
  Paper,
  SimpleGrid,
  Stack,
  TextInput,
} from '@mantine/core';
import { randomId } from '@mantine/hooks';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { api, isProblem, type Schemas } from '@/api/client';
import { useSessionQuery } from '@/identity/session';
import { DecimalInput } from '@/kit/decimal-input';
import { lotHref } from '@/kit/links';
import { ProblemNotice } from '@/kit/notice';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { ResubmissionSelect, SameLotNotice } from './earlier-lots';
import { type Known, withConfirmed, withScan } from './label-values';
import type { ReceivedLot } from './received-lots';
import { ScanField } from './scan-field';
import { ScanNotes } from './scan-notes';
import { type ReceiptFields, useReceipt } from './use-receipt';
import { moduleOption } from '@/modules/part-numbers';
import { SimilarSuppliers } from '@/suppliers/similar-suppliers';
import { supplierNamed } from '@/suppliers/supplier-named';
import { FutureDate } from './future-date';

interface Props {
  known: Known;
  /** The rejected lot that is coming back. */
  original: Schemas['Lot'] | undefined;
  /** Of the lot before: one lorry brings several. */
  supplier: string | undefined;
  onNext: (lot: ReceivedLot) => void;
}

const TEXT = { size: 'md', autoComplete: 'off' };
const COUNT = { ...TEXT, whole: true, min: 1 };

function startFrom({ id, supplier, module, lotNumber, orderNumber }: Schemas['Lot']): Partial<ReceiptFields> {
  return { resubmissionOf: id, supplier, module, lotNumber, orderNumber: orderNumber ?? '' };
}

export function ReceiptForm({ known, original, supplier = '', onNext }: Props): ReactNode {
  const t = useTranslations('receiving');
  const router = useRouter();
  const { form, carton, changeCarton, newLot } = useReceipt(known, original ? startFrom(original) : { supplier });
  // If the answer is lost on the way, sending the form again books no second lot.
  const [key, setKey] = useState(randomId);
  const receive = api.useMutation('post', '/api/v1/lots', {
    onError: (error) => isProblem(error) && error.code.startsWith('idempotency-key-') && setKey(randomId()),
  });
  const sent = receive.isPending || receive.isSuccess;
  useLeaveWarning(form.isDirty() && !sent);

  const submit = (event: SyntheticEvent<HTMLFormElement, SubmitEvent>): void => {
    event.preventDefault();
    if (sent) return;
    const another = event.nativeEvent.submitter?.getAttribute('name') === 'another';
    receive.mutate(
      { body: newLot(), params: { header: { 'Idempotency-Key': key } } },
      { onSuccess: (lot) => (another ? onNext(lot) : router.push(lotHref(lot.id))) },
    );
  };

  const { module, lotNumber, resubmissionOf } = form.values;
  const demo = useSessionQuery().data?.demo;
  const comingBack = api.useQuery(
    'get',
    '/api/v1/lots/{id}',
    { params: { path: { id: resubmissionOf } } },
    { enabled: resubmissionOf !== '' && !sent },
  ).data;
  const supplierId = supplierNamed(known.suppliers, form.values.supplier)?.id;
  const lotsOf = supplierId && module ? { supplierId, module } : undefined;
  const modules = known.modules.map(moduleOption);
  return (
    <Paper withBorder p="md" maw={1000}>
      <form onSubmit={submit}>
        <Stack gap="sm">
          <ScanField onScan={(scan) => changeCarton((held) => withScan(held, scan))} />
          <ScanNotes
            carton={carton}
            known={known}
            onConfirm={(field, value) => changeCarton((held) => withConfirmed(held, field, value))}
          />
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
            <Autocomplete
              label={t('fields.supplier')}
              required
              data-longest={200}
              data={known.suppliers.map(({ name }) => name)}
              limit={6}
              {...TEXT}
              {...form.getInputProps('supplier')}
            />
            <NativeSelect
              label={t('fields.module')}
              required
              size="md"
              data={[{ value: '', label: '' }, ...modules]}
              {...form.getInputProps('module')}
            />
            <TextInput
              label={t('fields.lotNumber')}
              data-scan="code"
              required
              data-longest={100}
              {...TEXT}
              {...form.getInputProps('lotNumber')}
            />
            <DecimalInput
              label={t('fields.quantity')}
              required
              max={sent ? undefined : comingBack?.canComeBack}
              description={comingBack && t('canComeBack', { count: comingBack.canComeBack })}
              inputWrapperOrder={['label', 'input', 'description', 'error']}
              {...COUNT}
              {...form.getInputProps('quantity')}
            />
          </SimpleGrid>
          <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm">
            <TextInput
              label={t('fields.orderNumber')}
              data-scan="code"
              data-longest={100}
              {...TEXT}
              {...form.getInputProps('orderNumber')}
            />
            <TextInput
              label={t('fields.dateCode')}
              data-scan="code"
              data-longest={20}
              {...TEXT}
              {...form.getInputProps('dateCode')}
            />
            <DecimalInput label={t('fields.unitsPerCarton')} {...COUNT} {...form.getInputProps('unitsPerCarton')} />
            <TextInput
              label={t('fields.receivedOn')}
              type="date"
              required
              {...TEXT}
              {...form.getInputProps('receivedOn')}
            />
          </SimpleGrid>
          <SimilarSuppliers name={form.values.supplier} onChoose={(name) => form.setFieldValue('supplier', name)} />
          <FutureDate
            day={form.values.receivedOn}
            checked={form.values.confirmDate}
            onChange={(checked) => form.setFieldValue('confirmDate', checked)}
          />
          {lotsOf && (
            <ResubmissionSelect
              {...lotsOf}
              value={resubmissionOf}
              onChange={(id) => form.setFieldValue('resubmissionOf', id)}
            />
          )}
          {lotsOf && !resubmissionOf && !sent && <SameLotNotice {...lotsOf} lotNumber={lotNumber} />}
          {!demo && (
            <Checkbox
              label={t('practice')}
              description={t('practiceAbout')}
              {...form.getInputProps('practice', { type: 'checkbox' })}
              {...(comingBack?.practice && { checked: true, disabled: true })}
            />
          )}
          <ProblemNotice error={receive.error} />
          <Group gap="xs">
            <Button type="submit" size="md" loading={sent}>
              {t('receive')}
            </Button>
            <Button type="submit" name="another" size="md" variant="default">
              {t('receiveAndNext')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Paper>
  );
}
