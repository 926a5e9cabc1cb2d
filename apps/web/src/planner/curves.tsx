import { LineChart } from '@mantine/charts';
import { SimpleGrid } from '@mantine/core';
import { curveEnd, ocCurve, type OperatingPoint } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { Section } from '@/kit/page';
import { LINES } from './choices';
import type { Study } from './study-plans';

const STEPS = 100;
const TICKS = 5;
const CHARTS = {
  pa: (point: OperatingPoint): number => point.pa * 100,
  aoq: (point: OperatingPoint): number => point.aoq * 100,
  asn: (point: OperatingPoint): number => point.asn,
  ati: (point: OperatingPoint): number => point.ati ?? 0,
};

/** The next round number, so that the axis has round ticks. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 2.5, 3, 4, 5, 7.5].find((step) => step * decade >= value) ?? 10);
}

export function Curves({ studies, defects }: { studies: Study[]; defects: boolean }): ReactNode {
  const t = useTranslations('sampling.planner');
  const formats = useFormats();
  const { end, curves } = useMemo(() => {
    const widest = roundUp(Math.max(...studies.map(curveEnd)));
    const to = defects ? widest : Math.min(1, widest);
    return { end: to * 100, curves: studies.map((study) => ocCurve(study, 0, to, STEPS)) };
  }, [studies, defects]);
  const series = studies
    .flatMap(({ index }) => LINES[index] ?? [])
    .map((line) => ({ ...line, label: t('plan', { name: line.name }) }));
  const short = (value: number): string => formats.number(Number(value.toPrecision(4)), 5);

  function dataOf(value: (point: OperatingPoint) => number): Record<string, number>[] {
    const rows: Record<string, number>[] = Array.from({ length: STEPS + 1 }, (_, step) => ({
      quality: (end * step) / STEPS,
    }));
    for (const [place, { name }] of series.entries()) {
      for (const [step, point] of (curves[place] ?? []).entries())
        Object.assign(rows[step] ?? {}, { [name]: value(point) });
    }
    return rows.map((row) => ({ ...row, quality: Number(row.quality?.toPrecision(6)) }));
  }

  return (
    <SimpleGrid cols={{ base: 1, md: 2 }}>
      {(Object.keys(CHARTS) as (keyof typeof CHARTS)[]).map((chart) => (
        <Section key={chart} title={t(`charts.${chart}`)}>
          <LineChart
            h={320}
            data={dataOf(CHARTS[chart])}
            dataKey="quality"
            series={series}
            curveType="linear"
            withDots={false}
            withLegend={series.length > 1}
            valueFormatter={short}
            textColor="var(--mantine-color-dimmed)"
            xAxisLabel={t(defects ? 'defectsAxis' : 'qualityAxis')}
            xAxisProps={{
              type: 'number',
              domain: [0, 'dataMax'],
              ticks: Array.from({ length: TICKS + 1 }, (_, tick) => Number(((end * tick) / TICKS).toPrecision(6))),
              tickFormatter: short,
            }}
            yAxisProps={{ domain: [0, chart === 'pa' ? 100 : 'auto'] }}
            lineChartProps={{ title: t(`charts.${chart}`), margin: { top: 8, right: 16, bottom: 30 } }}
          />
        </Section>
      ))}
    </SimpleGrid>
  );
}
