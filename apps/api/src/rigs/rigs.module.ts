import { Module } from '@nestjs/common';
import { Changes } from '../core/changes.js';
import { Chores } from '../core/chores.js';
import { Database } from '../database/database.js';
import { RigAgentController } from './agent.controller.js';
import { closeLostRuns } from './lost-runs.js';
import { OperatingController } from './operating.controller.js';
import { RigsController } from './rigs.controller.js';

const LOST_RUNS_EVERY_MS = 10_000;

@Module({ controllers: [RigsController, OperatingController, RigAgentController] })
export class RigsModule {
  constructor(database: Database, changes: Changes, chores: Chores) {
    chores.every(LOST_RUNS_EVERY_MS, 'lost rig runs', () => closeLostRuns(database, changes));
  }
}
