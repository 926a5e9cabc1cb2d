import { Button } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';
import { CorrectiveActionButton } from '@/corrective-actions/corrective-action-button';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { type Column, DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import { DispositionForm } from './disposition-form';

type Report = Schemas['Nonconformance'];

/** `acrossLots` adds the columns that say whose each report is. */
export function NonconformancesTable({ reports, acrossLots }: { reports: Report[]; acrossLots?: boolean }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const decides = useMay()('decide');
  const [disposing, setDisposing] = useState<Report>();
  const disposition = (report: Report): ReactNode => {
    if (report.withdrawn) return <Status tone="neutral" label={t('decisions.withdrawn')} />;
    if (report.disposition) return t(`decisions.dispositions.${report.disposition}`);
    if (!decides) return <Status tone="warn" label={t('decisions.noDisposition')} />;
    return (
      <Button size="xs" onClick={() => setDisposing(report)}>
        {t('decisions.setDisposition')}
      </Button>
    );
  };
  const whose: Column<Report>[] = [
    { title: t('decisions.opened'), nowrap: true, cell: (report) => formats.day(report.openedAt) },
    { title: t('common.lot'), cell: (report) => <TextLink href={lotHref(report.lotId)}>{report.lotNumber}</TextLink> },
    { title: t('common.supplier'), cell: (report) => report.supplier },
    { title: t('common.quantity'), numeric: true, cell: (report) => report.quantity },
  ];
  return (
    <>
      <DataTable
        rows={reports}
        rowKey={(report) => report.id}
        empty={t('decisions.noReports')}
        columns={[
          { title: t('decisions.report'), nowrap: true, cell: ({ number }) => t('decisions.reportNumber', { number }) },
          ...(acrossLots ? whose : []),
          {
            title: t(`decisions.found`),
            cell: (report) => `${t(`decisions.sources.${report.source}`)}: ${report.description}`,
          },
          { title: t('decisions.disposition'), nowrap: true, cell: disposition },
          {
            title: t('suppliers.actions.column'),
            cell: (report) => !report.withdrawn && <CorrectiveActionButton nonconformanceId={report.id} />,
          },
        ]}
      />
      {disposing && <DispositionForm report={disposing} onClose={() => setDisposing(undefined)} />}
    </>
  );
}
