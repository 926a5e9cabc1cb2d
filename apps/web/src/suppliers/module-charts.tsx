import { SimpleGrid } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';
import { Section } from '@/kit/page';
import { Capabilities } from './charts/capabilities';
import { Chromaticities } from './charts/chromaticities';
import { DateCodes } from './charts/date-codes';
import { PChart } from './charts/p-chart';
import { Pareto } from './charts/pareto';
import { PositionMap } from './charts/position-map';
import type { Period } from './period';
import { type Selection, UnitsBehind } from './units-behind';

interface ModuleChartsProps {
  supplierId: string;
  period: Period;
  report: Schemas['ModuleReport'];
}

export function ModuleCharts({ supplierId, period, report }: ModuleChartsProps): ReactNode {
  const t = useTranslations('suppliers');
  const [selection, select] = useState<Selection>();
  const { module, pChart, capability, chromaticity } = report;
  return (
    <>
      <Section title={t('chart.title', { module })}>
        <PChart chart={pChart} />
      </Section>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Section title={t('terms.pareto')}>
          <Pareto bars={report.pareto} onSelect={select} />
        </Section>
        <Section title={t('terms.positions')}>
          <PositionMap map={report.positions} onSelect={select} />
        </Section>
      </SimpleGrid>
      <Section title={t('dateCodes.title')}>
        <DateCodes splits={report.dateCodes} lots={pChart.points} />
      </Section>
      <Section title={t('terms.capability')}>
        <Capabilities rows={capability} onSelect={select} />
      </Section>
      {chromaticity.length > 0 && (
        <Section title={t('terms.chromaticity')}>
          <Chromaticities colours={chromaticity} />
        </Section>
      )}
      {selection && (
        <UnitsBehind
          supplierId={supplierId}
          scope={{ ...period, module }}
          selection={selection}
          onClose={() => select(undefined)}
        />
      )}
    </>
  );
}
