import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { CorrectiveActionButton } from '@/corrective-actions/corrective-action-button';
import { useFormats } from '@/i18n/use-formats';
import { type Column, DataTable } from '@/kit/data-table';
import { lotHref, TextLink } from '@/kit/links';
import { ReportDisposition } from './report-actions';

type Report = Schemas['Nonconformance'];

/** `acrossLots` adds the columns that say whose each report is. */
export function NonconformancesTable({ reports, acrossLots }: { reports: Report[]; acrossLots?: boolean }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const whose: Column<Report>[] = [
    { title: t('decisions.opened'), nowrap: true, cell: (report) => formats.day(report.openedAt) },
    { title: t('common.lot'), cell: (report) => <TextLink href={lotHref(report.lotId)}>{report.lotNumber}</TextLink> },
    { title: t('common.supplier'), cell: (report) => report.supplier },
    { title: t('common.quantity'), numeric: true, cell: (report) => report.quantity },
  ];
  return (
    <DataTable
      rows={reports}
      rowKey={(report) => report.id}
      empty={t('decisions.noReports')}
      columns={[
        { title: t('decisions.report'), nowrap: true, cell: ({ number }) => t('decisions.reportNumber', { number }) },
        ...(acrossLots ? whose : []),
        {
          title: t(`decisions.found`),
          cell: ({ source, quantity, description }) =>
            `${t(`decisions.sources.${source}`, { quantity })}: ${description}`,
        },
        { title: t('decisions.disposition'), cell: (report) => <ReportDisposition report={report} /> },
        {
          title: t('suppliers.actions.column'),
          cell: (report) => !report.withdrawn && <CorrectiveActionButton nonconformanceId={report.id} />,
        },
      ]}
    />
  );
}
