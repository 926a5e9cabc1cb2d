'use client';

import { Autocomplete, Button, NativeSelect, NumberInput, Paper, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { lotHref } from '@/kit/links';
import { ProblemNotice } from '@/kit/notice';
import { Page } from '@/kit/page';

export function ReceivePage(): ReactNode {
  const t = useTranslations();
  const router = useRouter();
  const suppliers = api.useQuery('get', '/api/v1/suppliers').data ?? [];
  const modules = api.useQuery('get', '/api/v1/modules').data ?? [];
  const receive = api.useMutation('post', '/api/v1/lots', { onSuccess: ({ id }) => router.push(lotHref(id)) });
  const form = useForm({ initialValues: { supplier: '', module: '', lotNumber: '', quantity: '' } });
  return (
    <Page title={t('lots.receiveLot')}>
      <Paper withBorder p="md" maw={560}>
        <form
          onSubmit={form.onSubmit((values) =>
            receive.mutate({ body: { ...values, quantity: Number(values.quantity) } }),
          )}
        >
          <Stack>
            <Autocomplete
              label={t('common.supplier')}
              required
              data={suppliers.map(({ name }) => name)}
              {...form.getInputProps('supplier')}
            />
            <NativeSelect
              label={t('common.module')}
              required
              data={['', ...modules.map(({ id }) => id)]}
              {...form.getInputProps('module')}
            />
            <TextInput label={t('lots.lotNumber')} required {...form.getInputProps('lotNumber')} />
            <NumberInput
              label={t('common.quantity')}
              required
              min={1}
              allowDecimal={false}
              hideControls
              {...form.getInputProps('quantity')}
            />
            <ProblemNotice error={receive.error} />
            <Button type="submit" loading={receive.isPending}>
              {t('lots.receiveLot')}
            </Button>
          </Stack>
        </form>
      </Paper>
    </Page>
  );
}
