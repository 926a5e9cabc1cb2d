'use client';

import { Autocomplete, Button, NativeSelect, Paper, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { FormModal } from '@/kit/form-modal';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { schemeHref } from './links';
import { SchemesTable } from './schemes-table';

const TYPING_PAUSE_MS = 250;

function NewSchemeForm({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations();
  const router = useRouter();
  const suppliers = api.useQuery('get', '/api/v1/suppliers').data ?? [];
  const modules = api.useQuery('get', '/api/v1/modules').data ?? [];
  const open = api.useMutation('post', '/api/v1/sampling-schemes', {
    onSuccess: ({ id }) => router.push(schemeHref(id)),
  });
  const form = useForm({ initialValues: { supplier: '', module: '' } });
  return (
    <FormModal
      title={t('sampling.newScheme')}
      submitLabel={t('common.next')}
      mutation={open}
      onSubmit={() => open.mutate({ body: form.values })}
      onClose={onClose}
    >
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
    </FormModal>
  );
}

export function SchemesPage(): ReactNode {
  const t = useTranslations();
  const may = useMay();
  const [adding, setAdding] = useState(false);
  const { page, setPage, filter, setFilter } = useListAddress();
  const typed = filter('search');
  const [search] = useDebouncedValue(typed.trim(), TYPING_PAUSE_MS);
  const query = api.useQuery('get', '/api/v1/sampling-schemes', {
    params: { query: { page, search: search || undefined } },
  });
  return (
    <Page
      title={t('common.nav.switching')}
      about={t('sampling.about')}
      actions={may('engineer') && <Button onClick={() => setAdding(true)}>{t('sampling.newScheme')}</Button>}
    >
      <Paper withBorder p="md">
        <Stack gap="sm">
          <TextInput
            type="search"
            label={t('sampling.search')}
            maw={320}
            data-longest={200}
            value={typed}
            onChange={(event) => setFilter('search', event.target.value)}
          />
          <Loaded query={query}>
            {({ items, hasMore }) => (
              <>
                <SchemesTable schemes={items} />
                <Pager page={page} hasMore={hasMore} onChange={setPage} />
                {items.length > 0 && (
                  <ListExports path="/api/v1/sampling-schemes" query={{ search: search || undefined }} />
                )}
              </>
            )}
          </Loaded>
        </Stack>
      </Paper>
      {adding && <NewSchemeForm onClose={() => setAdding(false)} />}
    </Page>
  );
}
