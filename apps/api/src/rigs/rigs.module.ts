import { Module } from '@nestjs/common';
import { Changes, Database, Scheduler } from '../platform/index.js';
import { RigAgentController } from './agent.controller.js';
import { closeLostRuns } from './lost-runs.js';
import { OperatingController } from './operating.controller.js';
import { RigsController } from './rigs.controller.js';
import { followAttempt } from './take-result.js';

const LOST_RUNS_EVERY_MS = 10_000;

@Module({ controllers: [RigsController, OperatingController, RigAgentController] })
export class RigsModule {
  constructor(database: Database, changes: Changes, scheduler: Scheduler) {
    changes.on('attempt.joined', followAttempt);
    scheduler.every(LOST_RUNS_EVERY_MS, 'lost rig runs', () => closeLostRuns(database, changes));
  }
}
