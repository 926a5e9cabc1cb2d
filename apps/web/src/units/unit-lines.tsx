import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { DataTable, Pager } from '@/kit/data-table';
import { ListExports } from '@/kit/list-exports';
import { TextLink, unitHref } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { useListAddress } from '@/kit/use-list-address';
import { WithThumbnail } from './unit-thumbnail';
import { VerdictStatus } from './verdict-status';

/** Units of several lots. */
export function UnitLines({ units, empty }: { units: Schemas['UnitLine'][]; empty: string }): ReactNode {
  const t = useTranslations();
  return (
    <DataTable
      rows={units}
      rowKey={(unit) => unit.id}
      empty={empty}
      columns={[
        { title: t('common.serial'), cell: (unit) => <TextLink href={unitHref(unit.id)}>{unit.serial}</TextLink> },
        { title: t('common.lot'), cell: (unit) => unit.lotNumber },
        {
          title: t('units.verdict'),
          cell: (unit) => (
            <WithThumbnail unit={unit}>
              <VerdictStatus verdict={unit.verdict} />
            </WithThumbnail>
          ),
        },
      ]}
    />
  );
}

export function PagedUnitLines({
  filter,
  empty,
}: {
  filter: { serial?: string; work?: 'review' };
  empty: string;
}): ReactNode {
  const { page, setPage } = useListAddress('unitsPage');
  const query = { ...filter, page };
  const units = api.useQuery('get', '/api/v1/units', { params: { query } }, { placeholderData: keepPreviousData });
  return (
    <Loaded query={units}>
      {({ items, hasMore }) => (
        <>
          <UnitLines units={items} empty={empty} />
          <Pager page={page} hasMore={hasMore} onChange={setPage} />
          {items.length > 0 && <ListExports path="/api/v1/units" query={query} />}
        </>
      )}
    </Loaded>
  );
}
