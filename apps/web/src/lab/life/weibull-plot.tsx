import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { CartesianGrid, ResponsiveContainer, Scatter, ScatterChart, XAxis, YAxis } from 'recharts';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { AXIS, GRID_COLOUR } from '../chart-look';

export type WeibullFit = Extract<Schemas['LifeAnalysis']['weibull'], { shape: number }>;

/** On these axes a Weibull distribution is a straight line. */
const stretch = (share: number): number => Math.log(-Math.log1p(-share));
const shareAt = (y: number): number => -Math.expm1(-Math.exp(y));
const LABELLED_SHARES = [0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99];

export function WeibullPlot({ fit: { plot }, unit }: { fit: WeibullFit; unit: string }): ReactNode {
  const t = useTranslations('lab.analysis');
  const { number } = useFormats();
  const along = (key: 'time' | 'lower' | 'upper'): object[] =>
    plot.line.map((point) => ({ x: Math.log10(point[key]), y: stretch(point.shareFailed) }));
  const times = [...plot.points, ...plot.line].map(({ time }) => Math.log10(time));
  const [first, last] = [Math.floor(Math.min(...times)), Math.ceil(Math.max(...times))];
  const heights = plot.line.map(({ shareFailed }) => stretch(shareFailed));
  const line = { shape: () => <g />, isAnimationActive: false };
  const bound = { stroke: 'var(--mantine-color-dimmed)', strokeDasharray: '4 3' };
  return (
    <figure style={{ margin: 0, minWidth: 0 }}>
      <Text component="figcaption" size="xs" c="dimmed">
        {t('plot', { unit })}
      </Text>
      <ResponsiveContainer height={300}>
        <ScatterChart title={t('plot', { unit })} margin={{ top: 8, right: 28 }}>
          <CartesianGrid stroke={GRID_COLOUR} />
          <XAxis
            {...AXIS}
            dataKey="x"
            domain={[first, last]}
            allowDataOverflow
            ticks={Array.from({ length: last - first + 1 }, (_, index) => first + index)}
            tickFormatter={(x: number) => number(10 ** x, 6)}
          />
          <YAxis
            {...AXIS}
            dataKey="y"
            width={48}
            domain={[Math.min(...heights), Math.max(...heights)]}
            ticks={LABELLED_SHARES.map(stretch).filter((y) => y >= Math.min(...heights))}
            tickFormatter={(y: number) => `${number(100 * shareAt(y), 1)}%`}
          />
          <Scatter {...line} data={along('lower')} line={bound} />
          <Scatter {...line} data={along('upper')} line={bound} />
          <Scatter {...line} data={along('time')} line={{ stroke: 'var(--tone-info)', strokeWidth: 2 }} />
          <Scatter
            data={plot.points.map(({ time, shareFailed }) => ({ x: Math.log10(time), y: stretch(shareFailed) }))}
            shape={({ cx, cy }: { cx?: number | undefined; cy?: number | undefined }) => (
              <circle cx={cx} cy={cy} r={4} fill="var(--mantine-color-text)" />
            )}
            isAnimationActive={false}
          />
        </ScatterChart>
      </ResponsiveContainer>
    </figure>
  );
}
