import { type Block, renderReport } from '@panelgate/documents';
import { GRADE_PARTS } from '@panelgate/statistics';
import { alarming, amount, counted, inWords, type Issue, numeric } from '../../platform/index.js';
import type { SupplierReport } from '../analysis/supplier-report.js';
import type { RequestSummary } from '../corrective-actions/list-requests.js';
import { statusText } from '../corrective-actions/request-pdf.js';
import { moduleBlocks } from './module-blocks.js';
import {
  definitionBlocks,
  escapeBlocks,
  gradeText,
  intervalText,
  monthsChart,
  periodText,
  ppmText,
  simulatedMark,
  testsText,
} from './score-blocks.js';

function summary({ score, grading }: SupplierReport): Block[] {
  const { lots, trend, grade, actions } = score;
  const parts = GRADE_PARTS.map((part) => ({
    label: `${inWords(part)}, weight ${grading.weights[part]}%`,
    value: grade.parts[part] ?? 0,
    text: grade.parts[part] === null ? 'No evidence' : amount(grade.parts[part], 1),
  }));
  const partsChart = { type: 'ranking', title: 'Points of the grade, out of 100', max: 100, bars: parts } as const;
  return [
    {
      type: 'figures',
      items: [
        {
          label: 'Grade',
          value: gradeText(score),
          note: grade.letter ? 'out of 100' : undefined,
          tone: grade.letter === 'D' ? 'bad' : 'ink',
        },
        { label: 'Defective PPM', value: ppmText(score.ppm), note: `95%: ${intervalText(score.ppm)}` },
        {
          label: 'Trend',
          value: inWords(trend.change),
          note:
            trend.change === 'too-few' ? undefined : `${amount(trend.earlierPpm)} to ${amount(trend.recentPpm)} PPM`,
          tone: trend.change === 'worse' ? 'bad' : 'ink',
        },
        { label: 'Severity', value: inWords(score.severity) },
      ],
    },
    {
      type: 'facts',
      items: [
        ['Lots received', amount(lots.received)],
        ['Units inspected', amount(score.inspected)],
        ['Accepted', amount(lots.accepted)],
        ['Defective', amount(score.defective)],
        ['Conceded', amount(lots.conceded)],
        ['Samples cut short', amount(lots.curtailed)],
        ['Rejected', amount(lots.rejected)],
        ['Reliability tests passed', testsText(score)],
        ['Open / resubmitted', `${lots.open} / ${lots.resubmitted}`],
        ['Corrective actions', alarming(`${actions.open} open, ${actions.overdue} overdue`, actions.overdue > 0)],
      ],
    },
    {
      type: 'charts',
      columns: 2,
      height: 130,
      items: [monthsChart('Month by month', score), ...(grade.letter ? [partsChart] : [])],
    },
  ];
}

function observed({ modules }: SupplierReport): Block[] {
  const rows = modules.flatMap(({ module, observations }) => observations.map(({ message }) => [module, message]));
  if (rows.length === 0) return [];
  return [
    { type: 'heading', text: 'What needs your attention' },
    { type: 'table', columns: [{ header: 'Module' }, { header: 'Observation', width: 3.2 }], rows },
  ];
}

function requested(requests: RequestSummary[]): Block[] {
  if (requests.length === 0) return [];
  return [
    { type: 'heading', text: counted(requests.length, 'open corrective action') },
    {
      type: 'table',
      columns: [
        numeric('No.', 0.4),
        { header: 'Lot' },
        { header: 'Problem', width: 3 },
        { header: 'Answer due' },
        { header: 'Status', width: 1.6 },
      ],
      rows: requests.map((request) => [
        String(request.number),
        request.lotNumber,
        request.problem,
        request.answerDue,
        alarming(statusText(request), request.overdue !== null),
      ]),
    },
  ];
}

export function supplierPdf(report: SupplierReport, requests: RequestSummary[], issue: Issue): Promise<Buffer> {
  const lots = report.modules.flatMap(({ pChart }) => pChart.points);
  return renderReport({
    ...issue,
    title: 'Supplier quality report',
    subtitle: `${report.supplier} · ${periodText(report)}`,
    simulated: simulatedMark(lots.map((lot) => lot.simulated)) || report.score.simulated,
    blocks: [
      ...summary(report),
      ...escapeBlocks(report.supplier, report.score),
      ...observed(report),
      ...requested(requests),
      ...report.modules.flatMap(moduleBlocks),
      ...definitionBlocks(report.definitions),
    ],
  });
}
