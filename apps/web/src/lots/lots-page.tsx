'use client';

import { Group, NativeSelect, Paper, Stack, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { LinkButton } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page, Section } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { PagedUnitLines } from '@/units/unit-lines';
import { LotStatus } from './lot-status';
import { LotsTable } from './lots-table';

const STATUSES = ['open', 'sorting', 'cancelled'] as const;
const OUTCOMES = ['accept', 'concession', 'sort', 'reject', 'skip'] as const;
const WORK = { inspect: 'toInspect', sign: 'toSign', settle: 'toSettle' } as const;
const WORKS = Object.keys(WORK) as (keyof typeof WORK)[];
const TYPING_MS = 250;

function LotList(): ReactNode {
  const t = useTranslations();
  const { page, setPage, filter, setFilter } = useListAddress();
  const [q] = useDebouncedValue(filter('q').trim(), TYPING_MS);
  const query = {
    page,
    q: q || undefined,
    supplierId: filter('supplierId') || undefined,
    module: filter('module') || undefined,
    status: STATUSES.find((status) => status === filter('state')),
    outcome: OUTCOMES.find((outcome) => outcome === filter('state')),
    work: WORKS.find((work) => work === filter('state')),
  };
  const lots = api.useQuery('get', '/api/v1/lots', { params: { query } }, { placeholderData: keepPreviousData });
  const suppliers = api.useQuery('get', '/api/v1/suppliers').data ?? [];
  const modules = api.useQuery('get', '/api/v1/modules').data ?? [];

  const field = (name: 'q' | 'supplierId' | 'module' | 'state'): object => ({
    flex: '1 1 160px',
    value: filter(name),
    onChange: ({ currentTarget: { value } }: { currentTarget: { value: string } }) => setFilter(name, value),
  });
  const all = { value: '', label: t('lots.all') };
  const states = [
    ...STATUSES.map((value) => ({ value, label: t(`lots.statuses.${value}`) })),
    ...OUTCOMES.map((value) => ({ value, label: t(`lots.outcomes.${value}`) })),
    ...WORKS.map((value) => ({ value, label: t(`today.${WORK[value]}`) })),
  ];
  return (
    <Stack gap="sm">
      <Group gap="sm">
        <TextInput label={t('lots.lotOrOrder')} {...field('q')} />
        <NativeSelect
          label={t('common.supplier')}
          data={[all, ...suppliers.map(({ id, name }) => ({ value: id, label: name }))]}
          {...field('supplierId')}
        />
        <NativeSelect label={t('common.module')} data={[all, ...modules.map(({ id }) => id)]} {...field('module')} />
        <NativeSelect label={t('common.status')} data={[all, ...states]} {...field('state')} />
      </Group>
      <Loaded query={lots}>
        {({ items, hasMore }) => (
          <>
            <LotsTable
              lots={items}
              empty={t('lots.noLots')}
              columns={[
                { title: t('lots.received'), nowrap: true, cell: (lot) => lot.receivedOn },
                { title: t('common.status'), cell: (lot) => <LotStatus lot={lot} /> },
              ]}
            />
            <Pager page={page} hasMore={hasMore} onChange={setPage} />
            {items.length > 0 && <ListExports path="/api/v1/lots" query={query} />}
          </>
        )}
      </Loaded>
    </Stack>
  );
}

export function LotsPage(): ReactNode {
  const t = useTranslations();
  const serial = useListAddress().filter('serial');
  return (
    <Page
      title={t('common.nav.lots')}
      actions={useMay()('inspect') && <LinkButton href="/receive">{t('lots.receiveLot')}</LinkButton>}
    >
      {serial ? (
        <Section title={t('today.serialsFrom', { serial })}>
          <PagedUnitLines filter={{ serial }} empty={t('today.nothingFound')} />
        </Section>
      ) : (
        <Paper withBorder p="md">
          <LotList />
        </Paper>
      )}
    </Page>
  );
}
