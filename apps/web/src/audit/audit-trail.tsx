import { Code, Stack } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { lotHref, TextLink, unitHref } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { useListAddress } from '@/kit/use-list-address';

type Entry = Schemas['AuditEntry'];

const SUMMARY_LENGTH = 90;

function Details({ details }: Pick<Entry, 'details'>): ReactNode {
  const t = useTranslations('audit');
  const fields = Object.entries(details);
  if (fields.length === 0) return null;
  const plain = fields
    .filter(([, value]) => typeof value !== 'object')
    .map(([key, value]) => `${key}: ${String(value)}`);
  const summary = plain.join(', ');
  return (
    <details>
      <summary>
        {summary.length > SUMMARY_LENGTH ? `${summary.slice(0, SUMMARY_LENGTH)}…` : summary || t('values')}
      </summary>
      <Code block style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {JSON.stringify(details, null, 2)}
      </Code>
    </details>
  );
}

function Action({ entry, linked }: { entry: Entry; linked: boolean }): ReactNode {
  const t = useTranslations('audit.actions');
  // Catalogue keys cannot hold a dot. An action that the catalogue lacks shows as recorded.
  const key = entry.action.replace('.', '_') as Parameters<typeof t>[0];
  const label = t.has(key) ? t(key) : entry.action;
  const href = entry.subject === 'unit' ? unitHref(entry.subjectId) : entry.lotId && lotHref(entry.lotId);
  return linked && href ? <TextLink href={href}>{label}</TextLink> : label;
}

/** The trail of one record, of a lot with its units, or of the whole plant. */
export function AuditTrail(filter: { subject?: string; subjectId?: string; lotId?: string }): ReactNode {
  const t = useTranslations('audit');
  const formats = useFormats();
  const { page, setPage } = useListAddress('auditPage');
  const query = { ...filter, page, pageSize: 25 };
  const trail = api.useQuery('get', '/api/v1/audit', { params: { query } }, { placeholderData: keepPreviousData });
  return (
    <Loaded query={trail}>
      {({ items, hasMore }) => (
        <Stack gap="xs">
          <DataTable
            rows={items}
            rowKey={(entry) => entry.seq}
            empty={t('empty')}
            columns={[
              { title: t('number'), numeric: true, cell: (entry) => entry.seq },
              { title: t('time'), nowrap: true, cell: (entry) => formats.time(entry.at) },
              { title: t('who'), cell: (entry) => entry.actorName },
              { title: t('what'), cell: (entry) => <Action entry={entry} linked={!filter.subjectId} /> },
              { title: t('values'), cell: (entry) => <Details details={entry.details} /> },
            ]}
          />
          <Pager page={page} hasMore={hasMore} onChange={setPage} />
          {items.length > 0 && <ListExports path="/api/v1/audit" query={query} />}
        </Stack>
      )}
    </Loaded>
  );
}
