import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Layer, Tick } from './chart.js';

export interface Scale {
  ticks: Tick[];
  /** The length of the axis in its own units. */
  span: number;
  /** From 0 at the axis's start to 1 at its end; not finite where the value has no place. */
  share: (value: number) => number;
}

const plainNumber = new Intl.NumberFormat('en', { maximumSignificantDigits: 8 });

function valuesOf(layer: Layer, side: 0 | 1): number[] {
  switch (layer.type) {
    case 'bars':
      return layer.bars.flatMap((bar) => (side === 0 ? [bar.from, bar.to] : [0, bar.value]));
    case 'cells':
      return layer.cells.flatMap((cell) => [cell.from[side], cell.to[side]]);
    case 'rule':
      return [(side === 0 ? layer.x : layer.y) ?? NaN];
    default:
      return layer.points.map((point) => point[side]);
  }
}

function extentOf(axis: Axis, values: number[]): [number, number] {
  const logarithmic = axis.scale === 'log';
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? axis.ticks?.[0]?.value ?? Number(logarithmic));
  const most = values.reduce((a, b) => Math.max(a, b), values[0] ?? axis.ticks?.at(-1)?.value ?? least);
  const low = axis.min ?? least;
  const high = axis.max ?? most;
  if (high > low) return [low, high];
  if (logarithmic) return [low / 2, low * 2];
  const margin = Math.abs(low) * 0.05 || 1;
  return [axis.min ?? low - margin, low + margin];
}

function roundTicks(axis: Axis, domain: number[]): number[] {
  if (axis.scale !== 'log') return scaleLinear().domain(domain).ticks(6);
  const ticks = scaleLog().domain(domain).ticks(10);
  const sparse = ticks.filter((value) => /^[125]e/.test(value.toExponential()));
  return sparse.length >= 3 ? sparse : ticks;
}

export function scaleOf(axis: Axis, layers: Layer[], side: 0 | 1): Scale {
  const { scale = 'linear', format = (value): string => plainNumber.format(value) } = axis;
  const transform = typeof scale === 'function' ? scale : { linear: Number, log: Math.log }[scale];
  const values = layers.flatMap((layer) => valuesOf(layer, side)).filter((value) => Number.isFinite(transform(value)));
  const extent = extentOf(axis, values);
  const nice = scale === 'log' ? scaleLog().domain(extent).nice() : scaleLinear().domain(extent).nice(6);
  const [start = 0, end = 1] = axis.ticks || typeof scale === 'function' ? extent : nice.domain();
  const low = axis.min === undefined ? start : extent[0];
  const high = axis.max === undefined ? end : extent[1];
  const ticks = axis.ticks ?? roundTicks(axis, [low, high]).map((value) => ({ value, label: format(value) }));
  return {
    ticks: ticks.filter(({ value }) => value >= low && value <= high),
    span: high - low,
    share: (value) => {
      const share = (transform(value) - transform(low)) / (transform(high) - transform(low));
      return axis.reversed ? 1 - share : share;
    },
  };
}
