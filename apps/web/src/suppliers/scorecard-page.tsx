'use client';

import { Button, Switch, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay, useSessionQuery } from '@/identity/session';
import { TextLink } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page, Section } from '@/kit/page';
import { SimulatedMark } from '@/kit/status';
import { Definitions } from './definitions';
import { GRADE_PARTS, type Grading, GradingForm } from './grading-form';
import { type Period, supplierHref, usePeriod } from './period';
import { Exports, PeriodBar } from './period-bar';
import { Aside } from './score-marks';
import { ScoreTable } from './score-table';
import { WarningsCard } from './warnings';

/** A report reads many lots, so it is asked again now and then, and not on every change in the plant. */
export const REPORT_REFRESH = { meta: { live: false }, refetchInterval: 20_000 } as const;

const CHART_FIGURES = new Set(['pChart', 'pareto', 'positions', 'capability', 'chromaticity']);

function Weights({ grading }: { grading: Grading }): ReactNode {
  const t = useTranslations('suppliers.grading');
  const [editing, { open, close }] = useDisclosure();
  const weights = GRADE_PARTS.map((part) => `${t(`parts.${part}`)} ${grading.weights[part]}%`).join(' · ');
  return (
    <Text component="div" size="sm" c="dimmed">
      {t('summary', { weights })}{' '}
      {useMay()('engineer') && (
        <Button variant="default" size="compact-xs" ml="xs" onClick={open}>
          {t('edit')}
        </Button>
      )}
      {editing && <GradingForm grading={grading} onClose={close} />}
    </Text>
  );
}

function Ranking({ scorecard, period }: { scorecard: Schemas['Scorecard']; period: Period }): ReactNode {
  const t = useTranslations();
  const demo = useSessionQuery().data?.demo;
  const [byModule, { toggle }] = useDisclosure();
  const rows = scorecard.suppliers.flatMap((supplier) =>
    byModule ? supplier.modules.map((own) => ({ ...supplier, ...own })) : [{ ...supplier, module: period.module }],
  );
  return (
    <Section
      title={t('suppliers.scorecard')}
      actions={<Switch label={t('suppliers.byModule')} checked={byModule} onChange={toggle} />}
    >
      <ScoreTable
        rows={rows}
        rowKey={(row) => `${row.supplierId} ${row.module}`}
        naming={[
          { title: t('suppliers.rank'), numeric: true, cell: (row) => row.rank ?? '–' },
          {
            title: t('common.supplier'),
            cell: (row) => (
              <>
                <TextLink href={supplierHref(row.supplierId, { ...period, module: row.module })}>
                  {row.supplier}
                </TextLink>
                {byModule && <Aside>{row.module}</Aside>} {row.simulated && !demo && <SimulatedMark />}
              </>
            ),
          },
        ]}
      />
      <Weights grading={scorecard.grading} />
    </Section>
  );
}

export function ScorecardPage(): ReactNode {
  const t = useTranslations();
  const [period] = usePeriod();
  const scorecard = api.useQuery('get', '/api/v1/reports/suppliers', { params: { query: period } }, REPORT_REFRESH);
  return (
    <Page title={t('common.nav.suppliers')} actions={<Exports path="/api/v1/reports/suppliers" period={period} />}>
      <PeriodBar />
      <Loaded query={scorecard}>
        {(data) => (
          <>
            <Ranking scorecard={data} period={period} />
            <WarningsCard />
            <Definitions definitions={data.definitions.filter(({ figure }) => !CHART_FIGURES.has(figure))} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
