import { Module } from '@nestjs/common';
import { IdentityModule } from '../identity/index.js';
import { LabModule } from '../lab/index.js';
import { BadWeek } from './bad-week.js';
import { DayOfWork } from './day-of-work.js';
import { DemoSeeds } from './demo-seeds.js';
import { DemoController } from './demo.controller.js';
import { DemoHistory } from './history/demo-history.js';
import { DemoLab } from './lab/demo-lab.js';
import { SimulatedLots } from './simulated-lots.js';

@Module({
  imports: [IdentityModule, LabModule],
  controllers: [DemoController],
  providers: [DemoSeeds, SimulatedLots, DayOfWork, BadWeek, DemoHistory, DemoLab],
})
export class DemoModule {}
