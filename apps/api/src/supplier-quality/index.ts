export { buildSupplierReport, type SupplierReport, supplierReportSchema } from './analysis/supplier-report.js';
export {
  listUnitsBehind,
  type MarkedUnit,
  markedUnitSchema,
  type MarkQuery,
  markQuerySchema,
} from './analysis/units-behind.js';
export { type Answer, recordAnswer } from './corrective-actions/answer.js';
export { listRequests } from './corrective-actions/list-requests.js';
export { openRequest } from './corrective-actions/open-request.js';
export { reviewRequest } from './corrective-actions/review.js';
export { panelPlot } from './reports/lot-charts.js';
export { scorecardSheets } from './reports/score-sheets.js';
export { scorecardPdf } from './reports/scorecard-pdf.js';
export { supplierPdf } from './reports/supplier-pdf.js';
export { lotSheet, supplierSheets } from './reports/supplier-sheets.js';
export { periodQuerySchema, plantToday } from './scorecard/scope.js';
export { type ReportHead, type Scorecard, scorecardSchema } from './scorecard/scorecard-schema.js';
export { buildScorecard } from './scorecard/scorecard.js';
export { SupplierQualityModule } from './supplier-quality.module.js';
