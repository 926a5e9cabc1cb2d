export { decideLot, type Ruling } from './decisions/decide-lot.js';
export { releaseUrgently } from './decisions/release-stock.js';
export { InspectionModule } from './inspection.module.js';
export { lotIsFrozen } from './lifecycle/guards.js';
export { lockLot } from './lifecycle/lock-lot.js';
export { assertState } from './lifecycle/transitions.js';
export { markLotSimulated } from './lifecycle/write-lot.js';
export { type Attachments, listAttachments } from './lots/attachments.js';
export { cancelLot } from './lots/cancel-lot.js';
export { recordReceiptCheck } from './lots/check-receipt.js';
export { correctReceipt } from './lots/correct-receipt.js';
export { type CorrectionView, listCorrections } from './lots/list-corrections.js';
export { listLots, WORK } from './lots/list-lots.js';
export { findLotSummaries, type LotSummary, lotSummarySchema } from './lots/lot-summaries.js';
export { liesAhead, type NewLot, newLotSchema, receiveLot } from './lots/receive-lot.js';
export { recordRoom } from './lots/room.js';
export { type LotView, showLot } from './lots/show-lot.js';
export { splitLot } from './lots/split-lot.js';
export { dispose } from './nonconformances/dispose.js';
export { bookFailure } from './nonconformances/later-failures.js';
export {
  type Disposition,
  findNonconformances,
  nonconformanceSchema,
  nonconformancesMatching,
  openNonconformance,
  partsOf,
} from './nonconformances/nonconformances.js';
export { statusesOf } from './sampling/switching/refresh-switching.js';
export { takeAction } from './sampling/switching/take-action.js';
export { isUnsettled, sampleOf, tallyOf, verdictOf } from './sampling/tally.js';
export { settingsOf, switches, termsOf } from './sampling/terms.js';
export { balanceOf, balanceOfLedger, columnsOf } from './stock/balance.js';
export { moveToLab } from './stock/lab-samples.js';
export { showMovement, showStock, stockFiguresOf, type StockView } from './stock/show-stock.js';
export {
  type Assessment,
  assessmentSchema,
  assessUnit,
  LIT_PANEL,
  type UnitWithEvidence,
  WITH_EVIDENCE,
} from './units/assess-unit.js';
export { isOnlyShorted } from './units/attempts/keep-attempt.js';
export { takeInspectedUnit } from './units/attempts/take-inspection.js';
export { abandonRun, beginRun, endRun, type RunEvidence } from './units/attempts/take-run.js';
export { concernSchema, type ConcernView, findConcerns, NOT_SET_ASIDE } from './units/concerns/concerns.js';
export { OUTLAST_SIGNATURE } from './units/concerns/kinds.js';
export { excludeUnit, moveUnit } from './units/correct-units.js';
export type { FindingRecord } from './units/findings/show-finding.js';
export type { InspectedUnit } from './units/inspection.js';
export { type NewMeasurement, recordMeasurements } from './units/measurements.js';
export {
  findUnit,
  lockUnit,
  markSimulated,
  type OpenUnit,
  openUnit,
  openUnitAt,
  serialSchema,
  serialTaken,
} from './units/open-unit.js';
export { AnalysisQueue } from './units/photos/analysis-queue.js';
export { PHOTO_LIMITS } from './units/photos/photos.controller.js';
export { PhotosModule } from './units/photos/photos.module.js';
export { keepPreview, markOriginalsDropped } from './units/photos/previews.js';
export { queueAnalysis } from './units/photos/queue-analysis.js';
export { renderPhoto } from './units/photos/render-photo.js';
export type { AnalysisView } from './units/photos/show-analysis.js';
export { type PhotoSet, storePhotos } from './units/photos/store-photos.js';
export { recordInspection } from './units/record-inspection.js';
export { ruleOnUnit } from './units/rule-on-unit.js';
export { showUnit, type UnitView } from './units/show-unit.js';
export { assertMayWorkOn } from './units/unit-access.js';
export { unitSummariesById, type UnitSummary, unitSummarySchema } from './units/unit-summary.js';
