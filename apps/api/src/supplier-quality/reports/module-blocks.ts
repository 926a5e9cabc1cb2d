import type { Block, Cell, Chart } from '@panelgate/documents';
import { CAPABLE_FROM, signalsWorse } from '@panelgate/statistics';
import { alarming, amount, DASH, inWords, limitsText, numeric, outcomeCell } from '../../platform/index.js';
import type { CapabilityView } from '../analysis/capabilities.js';
import { isChromaticity } from '../analysis/chromaticity.js';
import { RULE_WORDS } from '../analysis/observations.js';
import type { ModuleReport } from '../analysis/supplier-report.js';
import { dateCodePlot, paretoChart, pChartPlot, positionPlot } from './lot-charts.js';
import { chromaticityPlots, histogramPlot } from './reading-charts.js';
import { TOO_FEW } from './score-blocks.js';

function capabilityCells(figures: CapabilityView): Cell[] {
  const { title, symbol, count, outside, mean, tooFew, cp, cpk, pp, ppk } = figures;
  const index = (value: number | null): Cell =>
    tooFew ? TOO_FEW : alarming(value?.toFixed(2) ?? DASH, value !== null && value < CAPABLE_FROM);
  const counts = [amount(count), alarming(amount(outside), outside > 0)];
  return [
    title,
    limitsText(figures, symbol),
    ...counts,
    amount(Number(mean.toPrecision(5)), 4),
    ...[cp, cpk, pp, ppk].map(index),
  ];
}

function readingBlocks({ capability, chromaticity }: ModuleReport): Block[] {
  if (capability.length === 0) return [];
  const indexes = ['Cp', 'Cpk', 'Pp', 'Ppk'].map((name) => numeric(name, 0.9));
  const histograms = capability.filter(({ quantity }) => !isChromaticity(quantity)).map(histogramPlot);
  return [
    { type: 'heading', level: 2, text: 'Capability, least capable first' },
    {
      type: 'table',
      columns: [
        { header: 'Quantity', width: 2.6 },
        { header: 'Limits', width: 1.9 },
        numeric('Readings', 1.05),
        numeric('Outside'),
        numeric('Mean'),
        ...indexes,
      ],
      rows: capability.map(capabilityCells),
    },
    { type: 'charts', columns: 3, height: 125, items: histograms },
    { type: 'charts', columns: 3, height: 175, items: chromaticity.length > 0 ? chromaticityPlots(chromaticity) : [] },
  ];
}

function lotBlocks({ pChart }: ModuleReport): Block[] {
  const notable = pChart.points.filter((lot) => lot.defective > 0 || (lot.outcome ?? 'accept') !== 'accept');
  if (notable.length === 0) return [];
  return [
    { type: 'heading', level: 2, text: 'Lots with a defective, or not accepted' },
    {
      type: 'table',
      columns: [
        { header: 'Lot', width: 1.5 },
        { header: 'Received', width: 1.1 },
        { header: 'Date code' },
        numeric('Quantity'),
        numeric('Defective / inspected', 1.5),
        { header: 'Decision', width: 2 },
        { header: 'Signal', width: 2.2 },
      ],
      rows: notable.map((lot) => [
        lot.lotNumber,
        lot.receivedOn,
        lot.dateCode ?? DASH,
        amount(lot.quantity),
        `${lot.defective} / ${lot.inspected}${lot.inspected < lot.planned ? ` of ${lot.planned}` : ''}`,
        outcomeCell(lot.outcome),
        lot.signals
          .filter(signalsWorse)
          .map((rule) => inWords(RULE_WORDS[rule]))
          .join('; '),
      ]),
    },
  ];
}

export function moduleBlocks(report: ModuleReport): Block[] {
  const { module, pChart, pareto, dateCodes, positions } = report;
  const heading: Block = { type: 'heading', text: `Module ${module}` };
  if (pChart.points.length === 0)
    return [heading, { type: 'paragraph', text: 'No sample was finished in this period.' }];
  const causes: Chart[] = [
    ...(positions.places.length > 0 ? [positionPlot(positions)] : []),
    ...(dateCodes.some(({ dateCode }) => dateCode !== null) ? [dateCodePlot(dateCodes)] : []),
  ];
  return [
    heading,
    { type: 'charts', height: 165, items: [pChartPlot(pChart)] },
    {
      type: 'charts',
      height: 16 * Math.min(10, pareto.length) + 16,
      items: pareto.length > 0 ? [paretoChart(pareto)] : [],
    },
    { type: 'charts', columns: 2, height: 185, items: causes },
    ...readingBlocks(report),
    ...lotBlocks(report),
  ];
}
