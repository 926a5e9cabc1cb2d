import { Module } from '@nestjs/common';
import { Changes } from '../core/changes.js';
import { Chores } from '../core/chores.js';
import { Files } from '../core/files.js';
import { Outbox } from '../core/outbox.js';
import { Database } from '../database/database.js';
import { AnalysisQueue } from './analysis-queue.js';
import { PhotosController } from './photos.controller.js';
import { applyRetention, ORIGINALS_DROPPED, removeOriginals } from './retention.js';

const HOUR_MS = 3600_000;

@Module({ controllers: [PhotosController], providers: [AnalysisQueue], exports: [AnalysisQueue] })
export class PhotosModule {
  constructor(database: Database, changes: Changes, files: Files, chores: Chores, outbox: Outbox) {
    const keeping = { database, changes, files };
    chores.every(HOUR_MS, 'unfinished uploads', () => files.sweep());
    chores.every(HOUR_MS, 'retention', (stopping) => applyRetention(keeping, new Date(), stopping));
    outbox.handle(ORIGINALS_DROPPED, (dropped) => removeOriginals(keeping, dropped));
  }
}
