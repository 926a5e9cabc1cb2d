import { Checkbox, Radio, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { randomId, useDebouncedValue } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api, isProblem, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { NumberInput } from '@/kit/decimal-input';
import { FormModal } from '@/kit/form-modal';
import { lotHref } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { useDialogs } from '@/kit/use-dialogs';
import type { Lot } from '@/lots/use-lot';

type Traced = Schemas['TracedLots']['items'][number];

const PLACES = ['line', 'field'] as const;
const TYPING_MS = 300;

function LotChoice({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactNode {
  const t = useTranslations('stock.failures');
  const [typed, setTyped] = useState('');
  const [text] = useDebouncedValue(typed.trim(), TYPING_MS);
  const query = { serial: text, dateCode: text.length <= 20 ? text : undefined };
  const { data } = api.useQuery(
    'get',
    '/api/v1/trace',
    { params: { query } },
    { enabled: text !== '' && text.length <= 100 },
  );
  const about = ({ supplier, module, receivedOn, stock }: Traced): string =>
    [supplier, module, receivedOn, t('released', { count: stock.released })].join(' · ');
  return (
    <>
      <TextInput
        label={t('find')}
        description={t('findHint')}
        required
        data-autofocus
        data-scan="serial"
        data-longest={100}
        autoComplete="off"
        value={typed}
        onChange={(event) => {
          setTyped(event.currentTarget.value);
          onChange('');
        }}
      />
      {data?.items.length === 0 && <Notice tone="warn">{t('noLot')}</Notice>}
      {Boolean(data?.items.length) && (
        <Radio.Group
          label={t('whichLot')}
          description={data?.hasMore && t('moreLots')}
          value={value}
          onChange={onChange}
        >
          {data?.items.map((lot) => (
            <Radio key={lot.id} mt="xs" value={lot.id} label={lot.lotNumber} description={about(lot)} />
          ))}
        </Radio.Group>
      )}
    </>
  );
}

/** Without a lot, it first finds one by the failed panel's serial or date code. */
export function FailureForm({ lot, onClose }: { lot?: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations('stock.failures');
  const common = useTranslations('common');
  const router = useRouter();
  // If the answer is lost on the way, sending the form again books no second failure.
  const [key, setKey] = useState(randomId);
  const form = useForm({
    initialValues: {
      lotId: lot?.id ?? '',
      foundAt: 'line' as (typeof PLACES)[number],
      quantity: 1 as number | string,
      description: '',
      hold: false,
    },
  });
  const book = api.useMutation('post', '/api/v1/nonconformances', {
    onError: (error) => isProblem(error) && error.code.startsWith('idempotency-key-') && setKey(randomId()),
    onSuccess: ({ lotId }) => {
      onClose();
      // Its sister lots are on its page.
      if (!lot) router.push(lotHref(lotId));
    },
  });
  const body = { ...form.values, quantity: Number(form.values.quantity) };
  return (
    <FormModal
      title={t('report')}
      submitLabel={t('book')}
      size="lg"
      mutation={book}
      blocked={body.lotId === ''}
      onSubmit={() => book.mutate({ body, params: { header: { 'Idempotency-Key': key } } })}
      onClose={onClose}
    >
      {!lot && <LotChoice value={body.lotId} onChange={(id) => form.setFieldValue('lotId', id)} />}
      <Radio.Group label={t('foundAt')} {...form.getInputProps('foundAt')}>
        {PLACES.map((place) => (
          <Radio key={place} mt="xs" value={place} label={t(`places.${place}`)} description={t(`effects.${place}`)} />
        ))}
      </Radio.Group>
      <NumberInput
        label={common('quantity')}
        required
        whole
        min={1}
        max={lot?.quantity}
        {...form.getInputProps('quantity')}
      />
      <Textarea label={t('description')} required data-longest={2000} {...form.getInputProps('description')} />
      <Checkbox label={t('hold')} {...form.getInputProps('hold', { type: 'checkbox' })} />
    </FormModal>
  );
}

export function FailureButton(): ReactNode {
  const t = useTranslations('stock.failures');
  const { opened, close, button } = useDialogs<'report'>();
  if (!useMay()('inspect')) return null;
  return (
    <>
      {button('report', t('report'))}
      {opened && <FailureForm onClose={close} />}
    </>
  );
}
