import { SPECTRAL_LOCUS } from '@panelgate/contracts';
import type { Axis, Layer, Plot, Point } from '@panelgate/documents';
import { inWords } from '../../platform/index.js';
import type { CapabilityView } from '../analysis/capabilities.js';
import type { Chromaticity } from '../analysis/chromaticity.js';
import { boxOutline } from './lot-charts.js';

function around(values: number[]): Axis {
  const [min, max] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const margin = 0.08 * (max - min) || 0.005;
  return { min: min - margin, max: max + margin };
}

export function histogramPlot({ title, symbol, min, max, histogram }: CapabilityView): Plot {
  const limits = Object.entries({ Min: min, Max: max }).flatMap(([name, x]) => (x === null ? [] : [{ name, x }]));
  return {
    type: 'plot',
    title,
    x: {
      label: symbol,
      ...around([...histogram.flatMap((bin) => [bin.from, bin.below]), ...limits.map(({ x }) => x)]),
    },
    y: { label: 'Units', min: 0, format: (value) => (Number.isInteger(value) ? String(value) : '') },
    layers: [
      { type: 'bars', bars: histogram.map(({ from, below, count }) => ({ from, to: below, value: count })) },
      ...limits.map(({ name, x }): Layer => ({ type: 'rule', x, label: `${name} ${x}` })),
    ],
  };
}

function limitBox({ limits }: Chromaticity): Point[] {
  return limits ? boxOutline(limits.x.min, limits.y.min, limits.x.max, limits.y.max) : [];
}

function lotPoints({ lots }: Chromaticity, outside: boolean): Point[] {
  return lots.filter((lot) => lot.outside === outside).map(({ x, y }) => [x, y]);
}

function colourLayers(colours: Chromaticity[], named: boolean): Layer[] {
  const name = (text: string): string | undefined => (named ? text : undefined);
  const outside = colours.flatMap((colour) => lotPoints(colour, true));
  return [
    ...colours.map((colour): Layer => ({
      type: 'line',
      name: name(colour.limits?.forReference ? 'Limits (for reference)' : 'Limits'),
      points: limitBox(colour),
      dashed: true,
      tone: 'bad',
    })),
    { type: 'points', name: name('Lot'), points: colours.flatMap((colour) => lotPoints(colour, false)), radius: 1.5 },
    {
      type: 'points',
      name: outside.length > 0 ? name('With a unit outside') : undefined,
      points: outside,
      marker: 'cross',
      tone: 'bad',
    },
  ];
}

/** The whole diagram, then each colour from near. */
export function chromaticityPlots(colours: Chromaticity[]): Plot[] {
  const whole: Plot = {
    type: 'plot',
    title: 'CIE 1931 chromaticity',
    equalScales: true,
    x: { label: 'x', min: 0, max: 0.8 },
    y: { label: 'y', min: 0, max: 0.9 },
    layers: [{ type: 'area', points: [...SPECTRAL_LOCUS], tone: 'muted' }, ...colourLayers(colours, false)],
  };
  const near = colours.map((colour): Plot => {
    const points = [...limitBox(colour), ...lotPoints(colour, true), ...lotPoints(colour, false)];
    return {
      type: 'plot',
      title: inWords(colour.colour),
      x: { label: 'x', ...around(points.map(([x]) => x)) },
      y: { label: 'y', ...around(points.map(([, y]) => y)) },
      layers: colourLayers([colour], true),
    };
  });
  return [whole, ...near];
}
