import { Button, Code, NativeSelect, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import type { Request } from './request-status';

const LIFETIMES = [7, 30, 90];

export function SupplierLinks({ request: { id, links }, mayMake }: { request: Request; mayMake: boolean }): ReactNode {
  const t = useTranslations('suppliers.actions.links');
  const formats = useFormats();
  const onError = useProblemToast();
  const [days, setDays] = useState(30);
  const make = api.useMutation('post', '/api/v1/corrective-actions/{id}/links', { onError });
  const revoke = api.useMutation('delete', '/api/v1/corrective-actions/{id}/links/{linkId}', {
    onError,
    onSuccess: make.reset,
  });
  const actions = mayMake && (
    <>
      <NativeSelect
        size="xs"
        aria-label={t('lifetime')}
        data={LIFETIMES.map((value) => ({ value: String(value), label: t('days', { days: value }) }))}
        value={days}
        onChange={(event) => setDays(Number(event.currentTarget.value))}
      />
      <Button
        size="xs"
        loading={make.isPending}
        onClick={() => make.mutate({ params: { path: { id } }, body: { days } })}
      >
        {t('make')}
      </Button>
    </>
  );
  return (
    <Section title={t('title')} actions={actions}>
      <Text size="sm" c="dimmed">
        {t('about')}
      </Text>
      {make.data && (
        <Notice tone="info">
          {t('once')}{' '}
          <Code style={{ userSelect: 'all' }}>{`${window.location.origin}/respond?token=${make.data.token}`}</Code>
        </Notice>
      )}
      <DataTable
        rows={links}
        rowKey={(link) => link.id}
        empty={t('empty')}
        columns={[
          { title: t('madeBy'), cell: (link) => link.createdBy },
          { title: t('expires'), nowrap: true, cell: (link) => formats.time(link.expiresAt) },
          {
            title: t('state'),
            numeric: true,
            cell: ({ id: linkId, state }) =>
              state === 'active' ? (
                <Button variant="default" size="xs" onClick={() => revoke.mutate({ params: { path: { id, linkId } } })}>
                  {t('revoke')}
                </Button>
              ) : (
                t(state)
              ),
          },
        ]}
      />
    </Section>
  );
}
