import type { Layer, Plot, Point, Ranking } from '@panelgate/documents';
import { signalsWorse } from '@panelgate/statistics';
import { amount, counted, percent } from '../../platform/index.js';
import type { DateCodeSplit } from '../analysis/date-codes.js';
import type { LotChart } from '../analysis/lot-chart.js';
import type { ParetoBar } from '../analysis/pareto.js';
import type { PositionMap } from '../analysis/positions.js';

const PARETO_BARS = 10;

export function boxOutline(left: number, top: number, right: number, bottom: number): Point[] {
  const corner = (x: number, y: number): Point => [x, y];
  return [corner(left, top), corner(right, top), corner(right, bottom), corner(left, bottom), corner(left, top)];
}

export function pChartPlot({ centre, points }: LotChart): Plot {
  const steps = (limit: 'lower' | 'upper'): Point[] =>
    points.flatMap((point, index) => [-0.5, 0.5].map((side): Point => [index + side, point[limit]]));
  const lots = (kept: (point: LotChart['points'][number]) => boolean): Point[] =>
    points.flatMap((point, index): Point[] => (kept(point) ? [[index, point.fraction]] : []));
  const worse = lots(({ signals }) => signals.some(signalsWorse));
  const better = lots(({ signals }) => signals.length > 0 && !signals.some(signalsWorse));
  const signalled: Layer[] = [
    { type: 'points', name: 'Signal: worse', points: worse, marker: 'triangle', radius: 4, tone: 'bad' },
    { type: 'points', name: 'Signal: better', points: better, marker: 'square', radius: 3, tone: 'good' },
  ];
  return {
    type: 'plot',
    title: 'Fraction defective, lot by lot (p chart)',
    x: {
      min: -0.5,
      max: points.length - 0.5,
      ticks: points.map(({ receivedOn }, value) => ({ value, label: receivedOn })),
    },
    y: { min: 0, max: centre === 0 ? 0.05 : undefined, format: percent },
    layers: [
      { type: 'line', name: 'Control limits', points: steps('upper'), dashed: true, tone: 'bad' },
      { type: 'line', points: steps('lower'), dashed: true, tone: 'bad' },
      { type: 'rule', name: `Mean ${percent(centre, 2)}`, y: centre, tone: 'muted' },
      { type: 'line', points: lots(() => true) },
      { type: 'points', name: 'Lot', points: lots(({ signals }) => signals.length === 0), radius: 1.8 },
      ...signalled.filter((layer) => 'points' in layer && layer.points.length > 0),
    ],
  };
}

export function paretoChart(bars: ParetoBar[]): Ranking {
  return {
    type: 'ranking',
    title: `Units by criterion, with the running share${bars.length > PARETO_BARS ? ` (first ${PARETO_BARS})` : ''}`,
    bars: bars.slice(0, PARETO_BARS).map(({ title, units, lots, cumulative }) => ({
      label: title,
      value: units,
      text: `${amount(units)} in ${counted(lots, 'lot')} · ${percent(cumulative, 0)}`,
    })),
  };
}

export function dateCodePlot(splits: DateCodeSplit[]): Plot {
  const ticks = splits.map(({ dateCode }, value) => ({ value, label: dateCode ?? 'None' }));
  const whiskers = splits.map(({ ppm }, index): Layer => ({
    type: 'line',
    name: index === 0 ? '95% interval' : undefined,
    tone: 'faint',
    points: [ppm?.lower ?? NaN, ppm?.upper ?? NaN].map((value): Point => [index, value]),
  }));
  return {
    type: 'plot',
    title: 'Defective PPM by date code',
    x: { min: -0.5, max: splits.length - 0.5, ticks },
    y: { min: 0 },
    layers: [
      ...whiskers,
      { type: 'points', name: 'PPM', points: splits.map(({ ppm }, index) => [index, ppm?.value ?? NaN]) },
    ],
  };
}

export function panelPlot(title: string, widthMm: number, heightMm: number, layers: Layer[]): Plot {
  return {
    type: 'plot',
    title,
    equalScales: true,
    x: { label: 'mm from the left', min: 0, max: widthMm },
    y: { label: 'mm from the top', min: 0, max: heightMm, reversed: true },
    layers,
  };
}

export function positionPlot({ widthMm, heightMm, places }: PositionMap): Plot {
  const cells = places.filter(({ shape }) => shape === 'cell');
  const most = Math.max(3, ...cells.map(({ lots }) => lots));
  const strips = places
    .filter(({ shape }) => shape !== 'cell')
    .map(({ shape, leftMm, topMm, rightMm, bottomMm }, index): Layer => {
      const at = shape === 'column' ? { x: (leftMm + rightMm) / 2 } : { y: (topMm + bottomMm) / 2 };
      return { type: 'rule', name: index === 0 ? 'Line defects' : undefined, tone: 'warning', ...at };
    });
  const recurring = places
    .filter((place) => place.recurring)
    .map(({ leftMm, topMm, rightMm, bottomMm }, index): Layer => ({
      type: 'line',
      name: index === 0 ? 'Recurring' : undefined,
      tone: 'bad',
      points: boxOutline(leftMm, topMm, rightMm, bottomMm),
    }));
  const shaded = cells.map(({ leftMm, topMm, rightMm, bottomMm, lots }) => ({
    from: [leftMm, topMm] as const,
    to: [rightMm, bottomMm] as const,
    shade: (lots - 1) / (most - 1),
    label: String(lots),
  }));
  return panelPlot('Lots with a finding at each place', widthMm, heightMm, [
    { type: 'cells', cells: shaded },
    ...strips,
    ...recurring,
  ]);
}
