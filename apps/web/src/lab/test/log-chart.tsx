import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceArea, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { AXIS, GRID_COLOUR, PLAIN_LINE, TOOLTIP_STYLE } from '../chart-look';

interface LogChartProps {
  label: string;
  value: 'temperatureC' | 'humidityPercent';
  points: Schemas['LabLogPlot']['points'];
  flags: Schemas['Exposure']['flags'];
  /** Set points, each drawn as a band of this half-width. */
  targets: number[];
  tolerance: number;
}

export function LogChart({ label, value, points, flags, targets, tolerance }: LogChartProps): ReactNode {
  const formats = useFormats();
  const time = (at: unknown): string => formats.time(new Date(Number(at)));
  // An empty point breaks the line, which must not be drawn across a gap.
  const breaks = flags.filter(({ kind }) => kind === 'gap').map(({ from, to }) => ({ at: (from + to) / 2 }));
  const data = [...points, ...breaks].sort((a, b) => a.at - b.at);
  return (
    <figure style={{ margin: 0, minWidth: 0 }}>
      <Text component="figcaption" size="xs" c="dimmed">
        {label}
      </Text>
      <ResponsiveContainer height={190}>
        <LineChart data={data} title={label} margin={{ top: 6, right: 16 }}>
          <CartesianGrid stroke={GRID_COLOUR} vertical={false} />
          <XAxis {...AXIS} dataKey="at" domain={['dataMin', 'dataMax']} tickFormatter={(at) => time(at).slice(5)} />
          <YAxis {...AXIS} width={40} domain={['auto', 'auto']} />
          {[...new Set(targets)].map((target) => (
            <ReferenceArea
              key={target}
              y1={target - tolerance}
              y2={target + tolerance}
              ifOverflow="extendDomain"
              fill="var(--tone-good)"
              fillOpacity={0.15}
            />
          ))}
          {flags.map(({ kind, from, to }) => (
            <ReferenceArea
              key={`${kind} ${from}`}
              x1={from}
              x2={to}
              ifOverflow="hidden"
              fill="var(--tone-bad)"
              fillOpacity={0.2}
            />
          ))}
          <Tooltip contentStyle={TOOLTIP_STYLE} labelFormatter={time} isAnimationActive={false} />
          <Line {...PLAIN_LINE} dataKey={value} name={label} dot={points.length < 40} />
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}
