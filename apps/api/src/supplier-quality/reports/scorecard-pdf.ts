import { type Block, type Cell, renderReport } from '@panelgate/documents';
import { amount, DASH, type Issue, numeric } from '../../platform/index.js';
import type { Figure } from '../scorecard/definitions.js';
import type { Scorecard, SupplierScore } from '../scorecard/scorecard-schema.js';
import {
  definitionBlocks,
  escapeBlocks,
  monthsChart,
  periodText,
  SCORE_COLUMNS,
  scoreCells,
  simulatedMark,
} from './score-blocks.js';

export const SCORECARD_FIGURES: Figure[] = [
  'lots',
  'units',
  'ppm',
  'trend',
  'severity',
  'reliability',
  'actions',
  'grade',
];

function headline(suppliers: SupplierScore[]): Block[] {
  return suppliers
    .filter(({ trend }) => trend.change === 'worse')
    .map(({ supplier, trend }) => ({
      type: 'paragraph',
      tone: 'bad',
      text: `${supplier} is getting worse: from ${amount(trend.earlierPpm)} to ${amount(trend.recentPpm)} PPM.`,
    }));
}

function trends(suppliers: SupplierScore[]): Block[] {
  const charted = suppliers.filter(
    (row) => row.ppm?.tooFew === false && row.trend.months.some(({ ppm }) => ppm !== null),
  );
  if (charted.length === 0) return [];
  // One scale for all, so that the charts can be compared at a glance.
  const most = 1.05 * Math.max(1000, ...charted.flatMap(({ trend }) => trend.months.map(({ ppm }) => ppm ?? 0)));
  return [
    { type: 'heading', text: 'Month by month' },
    { type: 'charts', columns: 3, height: 120, items: charted.map((row) => monthsChart(row.supplier, row, most)) },
  ];
}

export function scorecardPdf(scorecard: Scorecard, issue: Issue): Promise<Buffer> {
  const { suppliers, definitions } = scorecard;
  const mark = simulatedMark(suppliers.filter(({ modules }) => modules.length > 0).map((row) => row.simulated));
  const nameOf = (row: SupplierScore): string =>
    row.supplier + (mark === 'partly' && row.simulated ? ' (simulated)' : '');
  const rows = suppliers.flatMap((row): Cell[][] => {
    const [only, ...others] = row.modules;
    const name = only && others.length === 0 ? `${nameOf(row)}\n${only.module}` : nameOf(row);
    const modules = others.length === 0 ? [] : row.modules;
    return [
      [row.rank?.toString() ?? DASH, name, ...scoreCells(row)],
      ...modules.map((own): Cell[] => ['', { text: own.module, tone: 'muted' }, ...scoreCells(own)]),
    ];
  });
  return renderReport({
    ...issue,
    title: 'Supplier scorecard',
    subtitle: periodText(scorecard),
    landscape: true,
    simulated: mark,
    blocks: [
      ...headline(suppliers),
      {
        type: 'table',
        columns: [numeric('Rank', 0.75), { header: 'Supplier and module', width: 3 }, ...SCORE_COLUMNS],
        rows,
        empty: 'No lots have been received.',
      },
      ...suppliers.flatMap((row) => escapeBlocks(row.supplier, row)),
      ...trends(suppliers),
      ...definitionBlocks(definitions.filter(({ figure }) => SCORECARD_FIGURES.includes(figure))),
    ],
  });
}
