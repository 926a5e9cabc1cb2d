import { Button, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { DataTable, Pager } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import type { Preview } from './use-preview';

type Row = Preview['rows'][number];

export const STATUS_TONES = { new: 'good', known: 'neutral', problem: 'bad' } as const;
const PLACE = /^[,，].*?[:：] ?/;
const PAGE_SIZE = 50;
const SKIPPED_OPEN = 20;

interface Props {
  preview: Preview;
  onRow: (list: 'skipRows' | 'keepRows', row: number) => void;
}

export function PreviewRows({ preview: { rows, problems, counts, layout }, onRow }: Props): ReactNode {
  const t = useTranslations('receiving');
  const formats = useFormats();
  const say = useSentence();
  const [wantedPage, setPage] = useState(1);
  const page = Math.min(wantedPage, Math.ceil(rows.length / PAGE_SIZE) || 1);
  const total = counts.new + counts.known + counts.problem;

  const answer = (list: 'skipRows' | 'keepRows', { number }: Row): ReactNode => (
    <Button size="compact-xs" variant="default" onClick={() => onRow(list, number)}>
      {t(`import.${list}`, { number })}
    </Button>
  );
  const status = (row: Row): ReactNode => (
    <Stack gap={2} align="flex-start">
      <Status tone={STATUS_TONES[row.status]} label={t(`import.statuses.${row.status}`)} />
      {problems
        .filter((problem) => problem.row === row.number)
        .map((problem) => (
          <Text key={problem.message} size="xs" maw={420}>
            {/* The table already shows the file and the row. */}
            {say(problem).replace(String(problem.params.source), '').replace(PLACE, '')}
          </Text>
        ))}
      {problems.some((problem) => problem.row === row.number && problem.code === 'unknown-movement') &&
        answer('keepRows', row)}
      {row.status === 'problem' && answer('skipRows', row)}
    </Stack>
  );
  const lotNumber = ({ lotId, values }: Row): ReactNode =>
    lotId ? <TextLink href={lotHref(lotId)}>{values.lotNumber}</TextLink> : values.lotNumber;

  return (
    <Stack gap="xs">
      <DataTable
        rows={rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
        rowKey={(row) => row.number}
        empty={null}
        columns={[
          { title: t('import.row'), numeric: true, cell: (row) => row.number },
          { title: t('fields.supplier'), cell: ({ values }) => values.supplier },
          { title: t('fields.module'), cell: ({ values }) => values.module },
          { title: t('fields.lotNumber'), cell: lotNumber },
          {
            title: t('fields.quantity'),
            numeric: true,
            cell: ({ values }) => values.quantity && formats.number(values.quantity),
          },
          {
            title: t('fields.receivedOn'),
            nowrap: true,
            cell: ({ values }) => (values.receivedOn === null ? t('import.today') : values.receivedOn),
          },
          { title: t('fields.orderNumber'), cell: ({ values }) => values.orderNumber },
          { title: t('import.result'), cell: status },
        ]}
      />
      <Pager page={page} hasMore={page * PAGE_SIZE < rows.length} onChange={setPage} />
      {total > rows.length && <Text size="xs">{t('import.onlySome', { shown: rows.length, total })}</Text>}
      {layout && layout.skipped.length > 0 && (
        <details open={layout.skipped.length <= SKIPPED_OPEN}>
          <summary>{t('import.skippedRows', { count: layout.skippedCount ?? layout.skipped.length })}</summary>
          {layout.skipped.map(({ number, text, reason }) => (
            <Text key={number} size="xs">
              {t('import.skipped', { number, text, reason: reason ? say(reason) : '' })}
            </Text>
          ))}
        </details>
      )}
    </Stack>
  );
}
