import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { DataTable, Pager } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { LabelButton, MOST_LOTS_PER_PRINT } from './label-button';

export interface ReceivedLot {
  id: string;
  supplier: string;
  module: string;
  lotNumber: string;
  quantity: number;
}

/** The lots that were just booked in, whose cartons now need hold labels. */
export function ReceivedLots({ lots }: { lots: ReceivedLot[] }): ReactNode {
  const t = useTranslations('receiving');
  const formats = useFormats();
  const [page, setPage] = useState(1);
  const shown = lots.slice((page - 1) * MOST_LOTS_PER_PRINT, page * MOST_LOTS_PER_PRINT);
  if (lots.length === 0) return null;
  const printAll = (
    <LabelButton lotIds={shown.map(({ id }) => id)}>{t('printHoldLabels', { count: shown.length })}</LabelButton>
  );
  return (
    <Section title={t('justReceived')} actions={printAll}>
      <DataTable
        rows={shown}
        rowKey={({ id }) => id}
        empty={null}
        columns={[
          {
            title: t('fields.lotNumber'),
            cell: ({ id, lotNumber }) => <TextLink href={lotHref(id)}>{lotNumber}</TextLink>,
          },
          { title: t('fields.supplier'), cell: ({ supplier }) => supplier },
          { title: t('fields.module'), cell: ({ module }) => module },
          { title: t('fields.quantity'), numeric: true, cell: ({ quantity }) => formats.number(quantity) },
        ]}
      />
      <Pager page={page} hasMore={page * MOST_LOTS_PER_PRINT < lots.length} onChange={setPage} />
    </Section>
  );
}
