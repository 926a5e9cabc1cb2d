export { migrate } from '../platform/index.js';
export { backUp, backUpBeforeMigrating, type BackupResult } from './backup/backup.js';
export { type Manifest, readManifest } from './backup/manifest.js';
export { restore, type RestoreResult } from './backup/restore.js';
export { inspectDatabase } from './inspect-database.js';
export { OperationsModule } from './operations.module.js';
export { Metrics } from './status/metrics.js';
export { observeRequests, requestIdOf } from './status/request-log.js';
export { type Verification, verifyPlant } from './verify/verify-plant.js';
