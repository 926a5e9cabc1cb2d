export * from './database/database.js';
export { type Actor, systemActor } from './actor.js';
export { verifyTrail } from './audit/trail.js';
export { type Change, onBehalfOf } from './change.js';
export { Changes } from './changes.js';
export { ApiConfig } from './config.js';
export {
  appliedMigrations,
  applyMigrations,
  changeSchema,
  LEDGER_TABLE,
  migrate,
  migrationsAfter,
  migrationState,
  type MigrationState,
} from './database/migrate.js';
export {
  EXPORTED_AT_ONCE,
  exportItems,
  type Formatted,
  LIST_FORMAT,
  type ListExport,
  listOrExport,
} from './documents/export-list.js';
export { type Issue, issuedBy, PDF_TYPE } from './documents/issue.js';
export { type Field, sheetOf } from './documents/sheet.js';
export {
  alarming,
  amount,
  counted,
  DASH,
  inWords,
  isAgainstSupplier,
  limitsText,
  numeric,
  OUTCOME_WORDS,
  outcomeCell,
  percent,
} from './documents/wording.js';
export { Files } from './files.js';
export { found } from './found.js';
export { newSecret, sha256 } from './hash.js';
export { ACCESS, type Access, Allow, Caller, Open } from './http/access.js';
export { Answers, AnswersFile, AnswersNothing, download } from './http/answers.js';
export { serveApiDocs } from './http/api-docs/serve-api-docs.js';
export { type StoredAttachment, storeUpload } from './http/attachments.js';
export { serveDashboard } from './http/dashboard.js';
export { MAX_JSON_BYTES } from './http/json-limits.js';
export { Kept } from './http/kept.js';
export { limitJson, limitRate } from './http/limits.js';
export { describeApi } from './http/openapi.js';
export { OutageFilter } from './http/outage.filter.js';
export { type Page, pageOf, type PageQuery, pageQuerySchema, pageSchema, windowOf } from './http/paging.js';
export { IdParam, literalPattern, lookupText } from './http/params.js';
export { sendProblem } from './http/problem.filter.js';
export { TakesFiles, type UploadedFile, uploadedFiles, type UploadLimits } from './http/uploads.js';
export { announce } from './live.js';
export { Outbox, type OutboxTopic } from './outbox.js';
export { PlatformModule } from './platform.module.js';
export { Scheduler } from './scheduler.js';
export { addDays, addWorkingDays, type Day, dayAt, dayFromColumn, dayToColumn } from './settings/days.js';
export { isDone, keepMarker, keepMarkerOver, markDone, takeMarker } from './settings/markers.js';
export { PLANT_SETTINGS, type PlantSettings, plantSettingsSchema, timeZoneSchema } from './settings/plant-settings.js';
export { readSettings, type SettingsGroup, writeSettings } from './settings/settings.js';
export { InvalidFields } from './http/invalid-fields.js';
export { tellWhatChanged } from './http/what-changed.js';
