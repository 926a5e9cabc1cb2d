export { migrate } from '../database/migrate.js';
export { backUp, backUpBeforeMigrating, type BackupResult } from './backup.js';
export { inspectDatabase } from './inspect-database.js';
export { type Manifest, readManifest } from './manifest.js';
export { restore, type RestoreResult } from './restore.js';
export { type Verification, verifyPlant } from './verify/verify-plant.js';
