import { Group, Text } from '@mantine/core';
import Link from 'next/link';
import type { KeyboardEvent, ReactNode } from 'react';
import { CartesianGrid, ScatterChart, useXAxisScale, useYAxisScale, XAxis, YAxis, ZIndexLayer } from 'recharts';
import { type Tone, toneColour } from '@/kit/status';

export interface Axis {
  domain: [number, number];
  ticks?: number[];
  format?: (value: number) => string;
  reversed?: boolean;
}

/** From the data's units to pixels. */
export interface Scales {
  x(value: number): number;
  y(value: number): number;
  path(points: readonly (readonly [number, number])[]): string;
}

type Draw = (scales: Scales) => ReactNode;

const TICK = { fill: 'var(--mantine-color-dimmed)', fontSize: 11 };
const GRID = 'var(--mantine-color-default-border)';
const ABOVE_AXES = 600;
export const DASHED = { fill: 'none', stroke: toneColour('bad'), strokeDasharray: '5 3' };

function Marks({ draw }: { draw: Draw }): ReactNode {
  const [xScale, yScale] = [useXAxisScale(), useYAxisScale()];
  if (!xScale || !yScale) return null;
  const x = (value: number): number => xScale(value) ?? 0;
  const y = (value: number): number => yScale(value) ?? 0;
  const path: Scales['path'] = (points) =>
    points.map((point, at) => `${at ? 'L' : 'M'}${x(point[0])},${y(point[1])}`).join('');
  return <ZIndexLayer zIndex={ABOVE_AXES}>{draw({ x, y, path })}</ZIndexLayer>;
}

function axisProps({ domain, ticks, format, reversed }: Axis): object {
  const look = { tick: TICK, stroke: GRID, tickFormatter: format };
  return { type: 'number', domain, allowDataOverflow: true, ticks, reversed, ...look };
}

/** Axes and a grid. The marks are the caller's own, so that each can be a link or a button. */
export function Plot({
  x,
  y,
  size,
  children,
}: {
  x: Axis;
  y: Axis;
  size: { height: number } | { aspectRatio: number; maxWidth: number };
  children: Draw;
}): ReactNode {
  return (
    <ScatterChart
      responsive
      accessibilityLayer={false}
      style={{ width: '100%', ...size }}
      margin={{ top: 10, right: 20 }}
    >
      <CartesianGrid stroke={GRID} strokeOpacity={0.45} />
      <XAxis dataKey="x" {...axisProps(x)} height={22} minTickGap={18} />
      <YAxis dataKey="y" {...axisProps(y)} width={54} />
      <Marks draw={children} />
    </ScatterChart>
  );
}

/** The range of the values with a little room, between round numbers. */
export function roundAxis(values: number[], fromZero: boolean = false): Axis {
  const least = fromZero ? 0 : values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const room = 0.04 * (most - least) || 0.005;
  const rough = (most - least + 2 * room) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = fromZero ? 0 : Math.floor((least - room) / step);
  const ticks = Array.from({ length: Math.ceil((most + room) / step) - first + 1 }, (_, at) =>
    Number(((first + at) * step).toPrecision(10)),
  );
  return { domain: [ticks[0] ?? least, ticks.at(-1) ?? most], ticks };
}

/** One slot for each label. */
export function slotAxis(labels: string[]): Axis {
  return { domain: [-0.5, labels.length - 0.5], ticks: labels.map((_, at) => at), format: (at) => labels[at] ?? '' };
}

export function LinkMark({ href, label, children }: { href: string; label: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} prefetch={false} aria-label={label}>
      <title>{label}</title>
      {children}
    </Link>
  );
}

export function ButtonMark({
  label,
  onClick,
  children,
}: {
  label: string;
  onClick: () => void;
  children: ReactNode;
}): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onClick();
  };
  return (
    // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- SVG has no button element
    <g role="button" tabIndex={0} aria-label={label} cursor="pointer" onClick={onClick} onKeyDown={onKeyDown}>
      <title>{label}</title>
      {children}
    </g>
  );
}

const SHAPES = {
  info: 'M-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0',
  bad: 'M0,-7L6.5,5H-6.5Z',
  good: 'M-4.5,-4.5h9v9h-9Z',
};

/** Each tone has a shape of its own. The clear ring around it is for a finger. */
export function Dot({ x, y, tone = 'info' }: { x: number; y: number; tone?: keyof typeof SHAPES }): ReactNode {
  return (
    <path
      d={SHAPES[tone]}
      transform={`translate(${x} ${y})`}
      fill={toneColour(tone)}
      stroke="transparent"
      strokeWidth={10}
    />
  );
}

export function Legend({ entries }: { entries: [sign: string, tone: Tone, label: string][] }): ReactNode {
  return (
    <Group gap="md" style={{ rowGap: 0 }}>
      {entries.map(([sign, tone, label]) => (
        <Text key={label} size="xs" c="dimmed">
          <span aria-hidden style={{ color: toneColour(tone) }}>
            {sign}
          </span>{' '}
          {label}
        </Text>
      ))}
    </Group>
  );
}
