'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { upload } from '@/api/upload';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { DataTable } from '@/kit/data-table';
import { DropArea, type DroppedFile } from '@/kit/drop-area';
import { TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { draftHref, moduleHref } from './links';

function Import(): ReactNode {
  const t = useTranslations('modules');
  const router = useRouter();
  const importing = useMutation({
    mutationFn: (files: DroppedFile[]) => {
      const form = new FormData();
      for (const { file } of files) form.append('files', file);
      return upload<Schemas['ModuleDraft']>('/api/v1/module-drafts/import', form);
    },
    onSuccess: ({ id }) => router.push(draftHref(id)),
  });
  return (
    <>
      <DropArea label={t('importHint')} onFiles={importing.mutate} />
      <ProblemNotice error={importing.error} />
    </>
  );
}

function Drafts(): ReactNode {
  const t = useTranslations('modules');
  const formats = useFormats();
  return (
    <Loaded query={api.useQuery('get', '/api/v1/module-drafts')}>
      {(drafts) => (
        <DataTable
          rows={drafts}
          rowKey={({ id }) => id}
          empty={t('noDrafts')}
          columns={[
            { title: t('draft'), cell: ({ id, module }) => <TextLink href={draftHref(id)}>{module}</TextLink> },
            {
              title: t('becomes'),
              cell: ({ replaces }) =>
                replaces === null ? t('newModule') : t('revisionNumber', { revision: replaces + 1 }),
            },
            { title: t('lastSaved'), cell: ({ updatedAt, updatedBy }) => `${formats.time(updatedAt)}, ${updatedBy}` },
          ]}
        />
      )}
    </Loaded>
  );
}

export function ModulesPage(): ReactNode {
  const t = useTranslations('modules');
  const may = useMay();
  return (
    <Page title={t('title')} about={t('about')}>
      <Section title={t('approvedModules')}>
        <Loaded query={api.useQuery('get', '/api/v1/modules')}>
          {(modules) => (
            <DataTable
              rows={modules}
              rowKey={({ id }) => id}
              empty={t('noModules')}
              columns={[
                {
                  title: t('fields.partNumber'),
                  cell: ({ id, partNumber }) => <TextLink href={moduleHref(id)}>{partNumber}</TextLink>,
                },
                { title: t('fields.maker'), cell: ({ maker }) => maker },
                {
                  title: t('panel'),
                  cell: (each) => `${each.diagonalInches}″, ${each.columns} × ${each.rows}`,
                  nowrap: true,
                },
                { title: t('fields.standard'), cell: ({ standard }) => standard },
                { title: t('aqls'), cell: ({ aql }) => `${aql.major} / ${aql.minor}`, nowrap: true },
                { title: t('revision'), cell: ({ revision }) => revision, numeric: true },
                {
                  title: t('doubts.readings'),
                  cell: ({ openReadings: count }) =>
                    count > 0 ? <Status tone="warn" label={t('openCount', { count })} /> : '—',
                },
              ]}
            />
          )}
        </Loaded>
      </Section>
      <Section title={t('drafts')}>
        <Drafts />
        {may('engineer') && <Import />}
      </Section>
    </Page>
  );
}
