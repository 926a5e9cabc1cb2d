import { IconScan } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { DataTable, Pager } from '@/kit/data-table';
import { inspectHref, LinkButton, TextLink, unitHref } from '@/kit/links';
import { Section } from '@/kit/page';
import { LotPhotoDrop } from '@/photos/lot-photo-drop';
import { UnitVerdict } from '@/units/verdict-status';
import { useListAddress } from '@/kit/use-list-address';
import { WithThumbnail } from '@/units/unit-thumbnail';
import { allows } from './acts';
import type { Lot } from './use-lot';

const PAGE_SIZE = 125;

export function LotUnits({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  const { page, setPage } = useListAddress('unitsPage');
  const inspects = useMay()('inspect') && allows(lot, 'record');
  const remarks = ({ breaks, pendingCount, analysis }: Schemas['UnitSummary']): string => {
    const failed = analysis?.status === 'failed' && t('units.analysisFailed');
    return [...breaks, failed, pendingCount > 0 && t('units.checksToDo')].filter(Boolean).join('; ');
  };
  const inspect = inspects && (
    <LinkButton
      href={inspectHref(lot.id)}
      leftSection={<IconScan size={18} aria-hidden />}
      variant={lot.recommendation === 'continue' ? 'filled' : 'default'}
    >
      {t('units.inspect')}
    </LinkButton>
  );
  return (
    <Section title={t('units.units')} actions={inspect}>
      {inspects && <LotPhotoDrop lot={lot} />}
      <DataTable
        rows={lot.units.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
        rowKey={(unit) => unit.id}
        empty={t('units.noUnits', { count: lot.sampleSize })}
        columns={[
          {
            title: t('units.position'),
            numeric: true,
            cell: (unit) => unit.position ?? t(unit.exclusion ? 'corrections.excluded' : 'units.fromSort'),
          },
          { title: t('common.serial'), cell: (unit) => <TextLink href={unitHref(unit.id)}>{unit.serial}</TextLink> },
          {
            title: t('units.verdict'),
            cell: (unit) => (
              <WithThumbnail unit={unit}>
                <UnitVerdict unit={unit} />
              </WithThumbnail>
            ),
          },
          { title: t('units.remarks'), cell: remarks },
        ]}
      />
      <Pager page={page} hasMore={lot.units.length > page * PAGE_SIZE} onChange={setPage} />
    </Section>
  );
}
