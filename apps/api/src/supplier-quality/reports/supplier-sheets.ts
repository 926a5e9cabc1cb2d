import type { OutputSheet } from '@panelgate/tables';
import { type Field, inWords, OUTCOME_WORDS, sheetOf } from '../../platform/index.js';
import type { DateCodeSplit } from '../analysis/date-codes.js';
import { RULE_WORDS } from '../analysis/observations.js';
import type { ModuleReport, SupplierReport } from '../analysis/supplier-report.js';
import { definitionSheet, monthSheet, PPM_FIELDS, scoreSheet } from './score-sheets.js';

/** One sheet for all of a supplier's modules. */
function across<Row extends object>(
  name: string,
  { modules }: SupplierReport,
  rowsOf: (report: ModuleReport) => Row[],
  fields: NoInfer<Field<Row>[]>,
): OutputSheet {
  const rows = modules.flatMap((own) =>
    rowsOf(own).map((row) => ({ module: own.module, simulated: own.score.simulated, ...row })),
  );
  return sheetOf(name, rows, [
    ['Module', 'text', (row) => row.module],
    ...fields,
    ['Simulated', undefined, (row) => row.simulated],
  ]);
}

/** Also the CSV. */
export function lotSheet(report: SupplierReport): OutputSheet {
  return across('Lots', report, ({ pChart }) => pChart.points, [
    ['Lot', 'text', (lot) => lot.lotNumber],
    ['Received', 'date', (lot) => lot.receivedOn],
    ['Date code', 'text', (lot) => lot.dateCode],
    ['Quantity', 'integer', (lot) => lot.quantity],
    ['Decision', 'text', (lot) => lot.outcome && OUTCOME_WORDS[lot.outcome]],
    ['Sample planned', 'integer', (lot) => lot.planned],
    ['Units inspected', 'integer', (lot) => lot.inspected],
    ['Units defective', 'integer', (lot) => lot.defective],
    ['Fraction defective', 'percent', (lot) => lot.fraction, 2],
    ['Lower limit', 'percent', (lot) => lot.lower, 2],
    ['Upper limit', 'percent', (lot) => lot.upper, 2],
    ['Signals', 'text', (lot) => lot.signals.map((rule) => RULE_WORDS[rule]).join('; ')],
  ]);
}

export function supplierSheets(report: SupplierReport): OutputSheet[] {
  const { supplier } = report;
  const whole = { supplier, ...report.score };
  return [
    scoreSheet(
      'Score',
      [whole, ...report.modules.map(({ module, score }) => ({ supplier, module, ...score }))],
      report,
    ),
    monthSheet([whole]),
    lotSheet(report),
    across('Pareto', report, ({ pareto }) => pareto, [
      ['Criterion', 'text', (bar) => bar.title],
      ['Class', 'text', (bar) => inWords(bar.class)],
      ['Units', 'integer', (bar) => bar.units],
      ['Lots', 'integer', (bar) => bar.lots],
      ['Running share', 'percent', (bar) => bar.cumulative],
    ]),
    across<DateCodeSplit>('Date codes', report, ({ dateCodes }) => dateCodes, [
      ['Date code', 'text', (split) => split.dateCode],
      ['Lots', 'integer', (split) => split.lots],
      ...PPM_FIELDS,
    ]),
    across('Positions', report, ({ positions }) => positions.places, [
      ['Left (mm)', 'number', (place) => place.leftMm],
      ['Top (mm)', 'number', (place) => place.topMm],
      ['Right (mm)', 'number', (place) => place.rightMm],
      ['Bottom (mm)', 'number', (place) => place.bottomMm],
      ['Lots', 'integer', (place) => place.lots],
      ['Findings', 'integer', (place) => place.findings],
      ['Recurring', undefined, (place) => place.recurring],
    ]),
    across('Capability', report, ({ capability }) => capability, [
      ['Quantity', 'text', (row) => row.title],
      ['Unit', 'text', (row) => row.symbol],
      ['Min', 'number', (row) => row.min],
      ['Max', 'number', (row) => row.max],
      ['Readings', 'integer', (row) => row.count],
      ['Outside', 'integer', (row) => row.outside],
      ['Mean', 'number', (row) => row.mean, 4],
      ['Sigma within', 'number', (row) => row.sigmaWithin, 4],
      ['Sigma overall', 'number', (row) => row.sigmaOverall, 4],
      ['Cp', 'number', (row) => row.cp, 2],
      ['Cpk', 'number', (row) => row.cpk, 2],
      ['Pp', 'number', (row) => row.pp, 2],
      ['Ppk', 'number', (row) => row.ppk, 2],
    ]),
    definitionSheet(report.definitions),
  ];
}
