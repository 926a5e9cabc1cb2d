'use client';

import { Button, Group, NativeSelect, Stack, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { LotsTable } from '@/lots/lots-table';
import { type Lot, useLot } from '@/lots/use-lot';
import { useListAddress } from '@/kit/use-list-address';
import { Pager } from '@/kit/data-table';
import { requestHref } from '../lab-page';
import { type TestChoice, TestChooser } from './test-chooser';

const PURPOSES = ['qualification', 'periodic'] as const;
const PRIORITIES = ['normal', 'high', 'urgent'] as const;
const USUAL_LEAD_MS = 42 * 86_400_000;
const TYPING_MS = 250;

function LotChooser(): ReactNode {
  const t = useTranslations();
  const { page, setPage, filter, setFilter } = useListAddress();
  const text = filter('q');
  const [q] = useDebouncedValue(text.trim(), TYPING_MS);
  const query = { q: q || undefined, page, pageSize: 12 };
  const lots = api.useQuery('get', '/api/v1/lots', { params: { query } }, { placeholderData: keepPreviousData });
  return (
    <Section title={t('lab.requests.whichLot')}>
      <TextInput
        label={t('lots.lotOrOrder')}
        maw={320}
        value={text}
        onChange={(event) => setFilter('q', event.currentTarget.value)}
      />
      <Loaded query={lots}>
        {({ items, hasMore }) => (
          <>
            <LotsTable
              lots={items}
              empty={t('lots.noLots')}
              columns={[
                {
                  title: t('common.actions'),
                  cell: ({ id }) => <TextLink href={`/lab/new?lot=${id}`}>{t('lab.requests.choose')}</TextLink>,
                },
              ]}
            />
            <Pager page={page} hasMore={hasMore} onChange={setPage} />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function RequestForm({ lot, now }: { lot: Lot; now: string }): ReactNode {
  const t = useTranslations('lab');
  const router = useRouter();
  const dueOn = useFormats().day(new Date(Date.parse(now) + USUAL_LEAD_MS));
  const form = useForm({
    initialValues: {
      purpose: 'qualification' as (typeof PURPOSES)[number],
      priority: 'normal' as (typeof PRIORITIES)[number],
      dueOn,
      note: '',
    },
  });
  const [choice, setChoice] = useState<TestChoice>({ customTests: [] });
  const request = api.useMutation('post', '/api/v1/lab/requests', {
    onSuccess: ({ id }) => router.push(requestHref(id)),
  });
  useLeaveWarning(form.isDirty() || choice.tests !== undefined || choice.customTests.length > 0);
  const submit = form.onSubmit(({ note, ...fields }) =>
    request.mutate({ body: { lotId: lot.id, ...fields, note: note.trim() || undefined, ...choice } }),
  );
  return (
    <form onSubmit={submit}>
      <Stack>
        <Section
          title={t('requests.ofLot', { module: lot.spec.partNumber, supplier: lot.supplier, lotNumber: lot.lotNumber })}
        >
          <Group grow align="flex-start">
            <NativeSelect
              label={t('requests.purpose')}
              data={PURPOSES.map((value) => ({ value, label: t(`purposes.${value}`) }))}
              {...form.getInputProps('purpose')}
            />
            <NativeSelect
              label={t('requests.priority')}
              data={PRIORITIES.map((value) => ({ value, label: t(`priorities.${value}`) }))}
              {...form.getInputProps('priority')}
            />
            <TextInput type="date" label={t('requests.dueOn')} required {...form.getInputProps('dueOn')} />
            <Textarea label={t('note')} rows={1} data-longest={2000} {...form.getInputProps('note')} />
          </Group>
          <TestChooser lotId={lot.id} choice={choice} onChange={setChoice} />
        </Section>
        <ProblemNotice error={request.error} />
        <Group justify="flex-end">
          <Button type="submit" loading={request.isPending}>
            {t('requests.new')}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

function LotRequest({ lotId }: { lotId: string }): ReactNode {
  const lot = useLot(lotId);
  const clock = api.useQuery('get', '/api/v1/lab/tasks');
  return (
    <Loaded query={lot}>
      {(it) => <Loaded query={clock}>{({ now }) => <RequestForm lot={it} now={now} />}</Loaded>}
    </Loaded>
  );
}

export function NewRequestPage(): ReactNode {
  const t = useTranslations('lab.requests');
  const lotId = useSearchParams().get('lot');
  return (
    <Page title={t('newTitle')} about={t('samplesLeaveStock')}>
      {lotId ? <LotRequest key={lotId} lotId={lotId} /> : <LotChooser />}
    </Page>
  );
}
