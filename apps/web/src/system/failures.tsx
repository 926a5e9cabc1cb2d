import { Button } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { TextLink, unitHref } from '@/kit/links';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';

function RetryButton({ unitId }: { unitId: string }): ReactNode {
  const t = useTranslations('system.failed');
  const retry = api.useMutation('post', '/api/v1/units/{id}/analyses', { onError: useProblemToast() });
  const params = { path: { id: unitId } };
  return (
    <Button variant="default" size="xs" loading={retry.isPending} onClick={() => retry.mutate({ params })}>
      {t('retry')}
    </Button>
  );
}

export function Failures({ failed, retrying }: Pick<Schemas['System'], 'failed' | 'retrying'>): ReactNode {
  const t = useTranslations('system.failed');
  const say = useSentence();
  const { time } = useFormats();
  return (
    <Section title={t('title', { count: failed.count })}>
      <DataTable
        rows={failed.items}
        rowKey={({ unitId }) => unitId}
        empty={t('none')}
        columns={[
          { title: t('unit'), cell: (row) => <TextLink href={unitHref(row.unitId)}>{row.serial}</TextLink> },
          { title: t('lot'), cell: (row) => row.lotNumber },
          { title: t('at'), cell: (row) => time(row.at), nowrap: true },
          { title: t('cause'), cell: (row) => say(row.problem) },
          { title: t('action'), cell: (row) => <RetryButton unitId={row.unitId} /> },
        ]}
      />
      {retrying.map((work) => (
        <Notice key={work.topic} tone="warn">
          {t('retrying', work)}
        </Notice>
      ))}
    </Section>
  );
}
