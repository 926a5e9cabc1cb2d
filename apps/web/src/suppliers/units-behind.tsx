import { Modal, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { type Column, DataTable, Pager } from '@/kit/data-table';
import { lotHref, TextLink, unitHref } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { VerdictStatus } from '@/units/verdict-status';
import { WithThumbnail } from '@/units/unit-thumbnail';
import type { Period } from './period';

/** A chart's mark that was chosen. */
export interface Selection {
  title: string;
  mark: { criterion: string } | { place: string } | { quantity: string; valueFrom?: number; valueBelow?: number };
}
export type OnSelect = (selection: Selection) => void;

interface UnitsBehindProps {
  supplierId: string;
  scope: Period & { module: string };
  selection: Selection;
  onClose: () => void;
}

export function UnitsBehind({
  supplierId: id,
  scope,
  selection: { title, mark },
  onClose,
}: UnitsBehindProps): ReactNode {
  const t = useTranslations();
  const { number } = useFormats();
  const [page, setPage] = useState(1);
  const units = api.useQuery('get', '/api/v1/reports/suppliers/{id}/units', {
    params: { path: { id }, query: { ...scope, ...mark, page } },
  });
  const columns: Column<Schemas['MarkedUnit']>[] = [
    { title: t('common.serial'), cell: (unit) => <TextLink href={unitHref(unit.id)}>{unit.serial}</TextLink> },
    { title: t('common.lot'), cell: (unit) => <TextLink href={lotHref(unit.lotId)}>{unit.lotNumber}</TextLink> },
    { title: t('lots.received'), nowrap: true, cell: (unit) => unit.receivedOn },
    {
      title: t('units.verdict'),
      cell: (unit) => (
        <WithThumbnail unit={unit}>
          <VerdictStatus verdict={unit.verdict} />
        </WithThumbnail>
      ),
    },
  ];
  if ('quantity' in mark)
    columns.push({ title: t('suppliers.reading'), numeric: true, cell: (unit) => number(unit.value ?? NaN, 4) });
  return (
    <Modal opened title={title} size="xl" onClose={onClose}>
      <Loaded query={units}>
        {({ items, hasMore }) => (
          <Stack>
            <DataTable rows={items} columns={columns} rowKey={(unit) => unit.id} empty={t('common.none')} />
            <Pager page={page} hasMore={hasMore} onChange={setPage} />
          </Stack>
        )}
      </Loaded>
    </Modal>
  );
}
