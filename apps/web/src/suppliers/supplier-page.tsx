'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { RequestsTable } from '@/corrective-actions/requests-table';
import { LinkButton, TextLink, useIdParam } from '@/kit/links';
import { Empty, Loaded } from '@/kit/loaded';
import { Page, Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { Definitions } from './definitions';
import { ModuleCharts } from './module-charts';
import { type Period, supplierHref, usePeriod } from './period';
import { Exports, PeriodBar } from './period-bar';
import { ScoreTable } from './score-table';
import { REPORT_REFRESH } from './scorecard-page';
import { SupplierSummary } from './supplier-summary';
import { Warnings } from './warnings';
import { SupplierNames } from './supplier-names';

/** Without a choice, the module with the most defectives: that is where the "why" lies. */
function Report({ report, period }: { report: Schemas['SupplierReport']; period: Period }): ReactNode {
  const t = useTranslations();
  const { supplierId, modules } = report;
  const [shown] = modules.toSorted((a, b) => b.score.defective - a.score.defective);
  return (
    <>
      <SupplierSummary score={report.score} grading={report.grading} />
      <Warnings status="standing" supplierId={supplierId} />
      {modules.length > 1 && (
        <Section title={t('common.nav.modules')}>
          <ScoreTable
            rows={modules.map(({ module, score }) => ({ module, ...score }))}
            rowKey={(row) => row.module}
            naming={[
              {
                title: t('common.module'),
                cell: ({ module }) => (
                  <TextLink href={supplierHref(supplierId, { ...period, module })}>{module}</TextLink>
                ),
              },
            ]}
          />
        </Section>
      )}
      {shown?.pChart.points.length ? (
        <ModuleCharts supplierId={supplierId} period={period} report={shown} />
      ) : (
        <Empty>{t('suppliers.noSamples')}</Empty>
      )}
      <Section title={t('common.nav.correctiveActions')}>
        <RequestsTable supplierId={supplierId} />
      </Section>
      <SupplierNames supplierId={supplierId} />
      <Definitions definitions={report.definitions} />
    </>
  );
}

export function SupplierPage(): ReactNode {
  const t = useTranslations();
  const id = useIdParam();
  const [period] = usePeriod();
  const report = api.useQuery(
    'get',
    '/api/v1/reports/suppliers/{id}',
    { params: { path: { id }, query: period } },
    REPORT_REFRESH,
  );
  const actions = (
    <>
      <LinkButton href={`/lots?supplierId=${id}`} variant="default">
        {t('common.nav.lots')}
      </LinkButton>
      <Exports path={`/api/v1/reports/suppliers/${id}`} period={period} />
    </>
  );
  return (
    <Page
      title={report.data?.supplier ?? t('common.supplier')}
      marks={report.data?.score.simulated && <SimulatedMark />}
      actions={report.data && actions}
    >
      <PeriodBar />
      <Loaded query={report}>{(data) => <Report report={data} period={period} />}</Loaded>
    </Page>
  );
}
